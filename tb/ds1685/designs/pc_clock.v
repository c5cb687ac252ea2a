// A behavioural DS1685 or DS17285, written apart from the reference. Where the datasheets are
// silent it takes the other reading: a read clears and steps as rd_n falls, daylight saving is
// decided at 2 AM, writing the seconds restarts the divider, the bus never locks, the supply's
// return clears DV0, PAB, BME and the interrupt enables, the century is plain storage, and the
// extended RAM is spared by RAM clear. The environment's FAULT picks one of the mistakes that
// test_faults.sh names, so that one build serves them all. WITHOUT has a bit for each feature to
// leave out, in the order of `dropin list`.
// lint-with: -Wno-BLKSEQ -Wno-MULTIDRIVEN -Wno-SYNCASYNCNET -Wno-UNOPTFLAT -Wno-WIDTH -Itb/ds1685/designs
`timescale 1ns / 1ps
`include "../../tests/support/environment.vh"
module pc_clock #(
    parameter [0:0] Bursts = 0
) (
    input wire osc, ale, cs_n, rd_n, wr_n, ks_n, rclr_n, vcc_ok,
    inout wire [7:0] ad,
    output wire sqw, irq_n, pwr_n
);
  integer fault = `FROM_ENVIRONMENT("FAULT", 0);
  reg [7:0] without = `FROM_ENVIRONMENT("WITHOUT", 0);
  localparam LATE_SPRING = 0;

  reg [7:0] ram[0:127], extended[0:2047], counters[0:9], shown[0:9], stack[0:3];
  reg [7:0] a = 8'h20, b = 0, control = 0, date_alarm = 0, out = 0, early = 0, writes = 0;
  reg [7:0] earlier_second = 0;
  reg [6:0] status = 0, address = 0;
  reg [2:0] flags = 0;
  reg [10:0] pointer = 0;
  reg [14:0] divider = 0;
  reg [16:0] calling = 0;
  reg fallen_back = 0, stuck = 0, slow_irq = 0, has_had_power = 0;
  reg [15:0] accesses = 0;
  realtime addressed = 0, began = 0, wrote = 0;

  `include "next_second.vh"

  wire running = a[6:5] == 2'b01 && !(fault == 9 && a[4]) && !(fault == 81 && !rclr_n) ||
      fault == 10 && a[6:5] == 0;
  wire [3:0] tap = a[3:0] < 3 ? a[3:0] + 5 : a[3:0] - 2;
  wire [14:0] period = 2 << (fault == 33 && a[3:0] == 12 ? tap - 1 : tap);
  wire alert = |(status[2:0] & control[2:0]);
  wire irqf = |(flags & b[6:4] & (fault == 13 ? 3'b110 : 3'b111)) || alert || stuck;
  wire uip = running && (!b[7] || fault == 46) && (fault == 11 ? divider >= 16384 && divider < 16457
                                              : divider >= (fault == 41 ? 16378 : 16376) && divider < 16384);
  wire incr = running && divider >= 16380 && divider < 16384 || fault == 24 && status[6];
  wire selected = (!cs_n || fault == 36) && (vcc_ok || fault == 32);
  wire [7:0] index = without[6] ? address[5:0] :
      {(a[4] && !without[7] || fault == 30 && address == 7'h53) && address[6], address};
  wire [10:0] place = pointer & (Bursts ? (fault == 31 ? 11'h3ff : 11'h7ff) : 11'h07f);
  wire steps = index == 8'hd3 && status[5] && (Bursts || fault == 22);
  wire [3:0] field = index == 8'hc8 ? 1 : index[3:0];
  wire is_time = index == 8'hc8 || index < 10 && (index > 5 || !index[0]);

  always @(posedge irqf or negedge irqf) slow_irq <= #2400 irqf;
  always @(posedge irqf) stuck = fault == 14;
  assign ad = selected && !rd_n ? out : 8'hzz;
  assign irq_n = vcc_ok && (fault == 34 ? slow_irq : irqf) || fault == 69 && !has_had_power ? 1'b0 :
      fault == 70 ? 1'b1 : 1'bz;
  assign pwr_n = (vcc_ok || control[3]) && (!status[3] || fault == 47 && !vcc_ok) || calling != 0 ? 1'b0 : 1'bz;
  assign sqw = without[2] ? 1'b1 : control[6] ? osc && (vcc_ok || control[7] || fault == 42)
                          : vcc_ok && b[3] && a[3:0] != 0 && divider[fault == 43 ? tap + 1 : tap];

  task raise_alert(input [2:0] number);
    if (vcc_ok || (control[7] || fault == (number ? 48 : 40)) &&
        (control[number] || fault == 49 && number) && (running || fault == 50)) begin
      status[number] = 1;
      if (!vcc_ok) calling = fault == 35 ? 60000 : 65540;
    end
  endtask

  function rings(input [7:0] alarm, input [7:0] value);
    rings = alarm == value || fault == 51 && (alarm ^ value) == 8'h80 && !b[1] ||
        (fault == 44 ? alarm[7] : &alarm[7:6] && fault != 17);
  endfunction

  task update;
    if (!(b[7] && fault == 6)) next_second;
    if (fault == 84 && !vcc_ok && counters[4] == 3) counters[4] = 2;
    if (!b[7]) begin
      earlier_second = shown[0];
      shown = counters;
      if (fault != 77 || $realtime - began >= 10) flags[0] = 1;
      if (!without[0] && rings(ram[1], shown[0]) && rings(ram[3], shown[2]) && rings(ram[5], shown[4])) begin
        if (vcc_ok || fault != 52) flags[1] = 1;
        if (date_alarm == shown[7] || fault == 45) raise_alert(1);
      end
    end
  endtask

  // One tick in 8192 too many is 122 ppm.
  wire gains = fault == 71 && divider[12:0] == 100 || fault == 82 && !vcc_ok && divider[7:0] == 100;
  always @(posedge osc) begin
    if (fault != 79 || $realtime - wrote >= 20) divider = running ? divider + (gains ? 2 : 1) : 0;
    if (running && divider == 16384 && !(fault == 72 && !cs_n && !rd_n) &&
        !(fault == 78 && $realtime - wrote < 10))
      update;
    if (running && a[3:0] != 0 && (divider & period - 1) == 1 && fault != 21 && !without[1] &&
        !(fault == 26 && control[6]) && !(fault == 83 && b[7]))
      flags[2] = 1;
    if (fault == 12) flags = flags & b[6:4];
    if (vcc_ok && |(status[1:0] & control[1:0])) status[3] = 0;
    calling = vcc_ok || calling == 0 ? 0 : calling - 1;
  end

  always @(negedge ks_n) if (fault != 87) raise_alert(0);
  always @(posedge ks_n) if (fault == 87) raise_alert(0);

  always @(negedge rclr_n)
    if (control[4]) begin
      for (integer i = fault == 53 ? 0 : 14; i < 128; i = i + 1) ram[i] = fault == 37 ? 8'h00 : 8'hff;
      if (fault == 88) for (integer i = 1; i < 128; i = i + 1) extended[i] = 8'hff;
      status[2] = 1;
    end

  always @(posedge vcc_ok) begin
    a = a & 8'h4f | 8'h20;
    b = b & 8'h8f;
    has_had_power = 1;
    status = status & 7'h57;
    control[6] = !without[7] && !without[6];
  end

  always @(negedge ale)
    if (vcc_ok || fault == 32) begin
      address = ad[6:0];
      addressed = $realtime;
      for (integer i = 3; i > 0; i = i - 1) stack[i] = stack[i-1];
      stack[0] = {a[4] && fault != 38, address};
    end

  task step;
    if (steps) pointer = fault == 29 ? {pointer[10:8], pointer[7:0] + 8'd1} : pointer + 1;
  endtask

  always @(negedge rd_n)
    if (selected) begin
      casez (fault == 74 && $realtime - addressed > 50e6 ? 8'h0d : index)
        8'h03: out = ram[fault == 1 ? 1 : 3];
        8'h0a: out = {uip, a[6:0]};
        8'h0b: out = b & (fault == 16 ? 8'hf7 : 8'hff);
        8'h0c: out = {irqf, flags, 4'h0};
        8'h0d: out = 8'h80;
        8'hc0: out = Bursts ? 8'h72 : 8'h71;
        8'hc1, 8'hc2, 8'hc3, 8'hc4, 8'hc5, 8'hc6: out = index[2:0];
        8'hc7: out = 8'h6e;
        8'hc9: out = date_alarm;
        8'hca: out = {1'b1, incr, status[5:0]};
        8'hcb: out = control;
        8'b1100_111?: out = stack[2+index[0]];
        8'hd0: out = pointer[7:0];
        8'hd1: out = Bursts ? pointer[10:8] : 0;
        8'hd3: out = extended[place];
        8'hde: out = Bursts || fault == 23 ? writes : 0;
        8'h00: out = fault == 86 && b[7] && earlier_second != 0 ? earlier_second : shown[0];
        default: out = is_time ? shown[field] : index[7] ? 0 : ram[index];
      endcase
      if (index == 8'h0c && fault != 18) {flags, stuck} = 0;
      step;
    end

  always @(posedge rd_n)
    if (selected && index == 8'h0c)
      flags = flags & (fault == 15 ? 3'b000 : fault == 54 ? 3'b101 : fault == 55 ? 3'b011 : 3'b111);
  always @(negedge rd_n) if (!cs_n && !vcc_ok && fault == 56) flags = 0;
  always @(negedge wr_n) early = ad;
  always @(negedge rd_n) began = $realtime;
  always @(posedge rd_n) if (fault == 75 && selected && $realtime - began > 1000) ram[index[6:0]] = 0;

  task write(input [7:0] data);
    case (fault == 57 && index == 8'hd2 ? 8'hd3 : fault == 58 && index == 8'hd4 ? 8'hd0 : index)
      8'h0a: a = data;
      8'h0b: b = data[7] && !b[7] ? data & 8'hef : data;
      8'hc9: date_alarm = data[5:0];
      8'hca: status = data[6:0];
      8'hcb: control = data;
      8'hd0: pointer[7:0] = data;
      8'hd1: pointer[10:8] = data[2:0];
      8'hd3: extended[place] = data;
      default:
      if (fault == 59 && index == 8'hc8 && b[7]) counters[field] = data;
      else if (fault == 66 && index == 8 && !b[7]) shown[field] = data;
      else if (is_time) {counters[field], shown[field]} = {2{index == 0 ? data & 8'h7f : data}};
      else if (!index[7]) ram[fault == 27 && index >= 64 ? index - 14 : index] = data;
    endcase
    if (a[6] || index == 0 || fault == 7 && index == 8'h0a || fault == 8 && index == 8'h0b ||
        fault == 80 && b[7])
      divider = 0;
    writes = writes + 1;
    wrote = $realtime;
    accesses = accesses + 1;
    if (fault == 73 && accesses == 0) b[7] = 0;
    step;
  endtask

  always @(posedge wr_n) if (selected) write(fault == 39 ? early : ad);
endmodule
