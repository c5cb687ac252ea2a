// SPDX-License-Identifier: MIT
// The whole clock behind its pads. ds1685.v describes the part and the parameters.
//
// Each block answers reads of its own addresses and gives 0 for the rest.
`default_nettype none

module ds1685_core #(
    parameter integer ExtendedAddrBits = 7,
    parameter [0:0]   Is17x85          = 1'b0,  // has burst mode and the write counter
    parameter [0:0]   ClearExtended    = 1'b1,
    parameter [7:0]   ModelByte        = 8'h00,
    parameter [47:0]  SerialNumber     = 48'h0,
    parameter integer Crc              = -1,
    parameter [0:0]   BatteryGood      = 1'b1,
    parameter [0:0]   AuxBatteryGood   = 1'b1,
    parameter integer RecoveryTicks    = 2,
    parameter integer PowerOnTicks     = 2
) (
    input  wire       osc_i,
    input  wire       ale_i,
    input  wire       cs_ni,
    input  wire       rd_ni,
    input  wire       wr_ni,
    input  wire       ks_ni,
    input  wire       rclr_ni,
    input  wire       vcc_ok_i,
    input  wire [7:0] ad_i,
    output wire [7:0] ad_o,
    output wire       ad_oe_o,
    output wire       sqw_o,
    output wire       irq_o,
    output wire       pwr_o
);
  wire [6:0] reg_a;
  wire [7:0] reg_b, reg_4b;
  wire dv2, dv1, dv0, set, sqwe, abe, e32k, unused_crystal_load, rce, prs;
  wire [3:0] rate;
  wire [2:0] enables, format, extended_enables;

  assign {dv2, dv1, dv0, rate} = reg_a;
  assign {set, enables, sqwe, format} = reg_b;
  assign {abe, e32k, unused_crystal_load, rce, prs, extended_enables} = reg_4b;

  wire run = !dv2 && dv1;
  wire on_aux_battery = AuxBatteryGood && abe;

  wire [7:0] addr;
  wire selected, read, write, halt_write, release_write;
  wire update, periodic, uip, incr, square, time_match, wake_match;
  wire irq, extended_irq, bme, pab, kick, wake, attempt, ready, cleared, clear_locked;
  wire [31:0] next_time;
  wire [7:0] bus_rdata, control_rdata, time_rdata, alarm_rdata, status_rdata, serial_rdata;
  wire [7:0] port_rdata, ram_rdata, flags_rdata;

  wire visible_update = update && !set;

  ds1685_bus #(
      .HasWriteCounter(Is17x85)
  ) u_bus (
      .ale_i       (ale_i),
      .cs_ni       (cs_ni),
      .rd_ni       (rd_ni),
      .wr_ni       (wr_ni),
      .ad_i        (ad_i[6:0]),
      .accessible_i(ready && !clear_locked),
      .dv0_i       (dv0),
      .addr_o      (addr),
      .selected_o  (selected),
      .read_o      (read),
      .write_o     (write),
      .rdata_o     (bus_rdata)
  );

  ds1685_control #(
      .BatteryGood(BatteryGood || AuxBatteryGood)
  ) u_control (
      .wr_ni          (wr_ni),
      .vcc_ok_i       (vcc_ok_i),
      .selected_i     (selected),
      .write_i        (write),
      .addr_i         (addr),
      .wdata_i        (ad_i),
      .rdata_o        (control_rdata),
      .uip_i          (uip),
      .reg_a_o        (reg_a),
      .reg_b_o        (reg_b),
      .reg_4b_o       (reg_4b),
      .halt_write_o   (halt_write),
      .release_write_o(release_write)
  );

  ds1685_divider u_divider (
      .osc_i       (osc_i),
      .wr_ni       (wr_ni),
      .run_i       (run),
      .halt_write_i(halt_write),
      .rate_i      (rate),
      .update_o    (update),
      .periodic_o  (periodic),
      .uip_o       (uip),
      .incr_o      (incr),
      .square_o    (square)
  );

  ds1685_time u_time (
      .wr_ni          (wr_ni),
      .write_i        (write),
      .addr_i         (addr),
      .wdata_i        (ad_i),
      .rdata_o        (time_rdata),
      .set_i          (set),
      .release_write_i(release_write),
      .format_i       (format),
      .osc_i          (osc_i),
      .update_i       (update),
      .next_o         (next_time)
  );

  ds1685_alarm u_alarm (
      .wr_ni       (wr_ni),
      .write_i     (write),
      .addr_i      (addr),
      .wdata_i     (ad_i),
      .rdata_o     (alarm_rdata),
      .next_i      (next_time),
      .time_match_o(time_match),
      .wake_match_o(wake_match)
  );

  ds1685_interrupts u_interrupts (
      .osc_i         (osc_i),
      .events_i      ({periodic, visible_update && time_match, visible_update}),
      .enables_i     (enables),
      .extended_irq_i(extended_irq),
      .rd_ni         (rd_ni),
      .selected_i    (selected),
      .addr_i        (addr),
      .late_rdata_o  (flags_rdata),
      .irq_o         (irq)
  );

  ds1685_extended_status #(
      .AuxBatteryGood(AuxBatteryGood)
  ) u_status (
      .wr_ni     (wr_ni),
      .selected_i(selected),
      .write_i   (write),
      .addr_i    (addr),
      .wdata_i   (ad_i),
      .rdata_o   (status_rdata),
      .osc_i     (osc_i),
      .cleared_i (cleared),
      .wake_i    (wake),
      .ks_ni     (ks_ni),
      .kick_i    (kick),
      .vcc_ok_i  (vcc_ok_i),
      .incr_i    (incr),
      .prs_i     (prs),
      .enables_i (extended_enables),
      .bme_o     (bme),
      .pab_o     (pab),
      .irq_o     (extended_irq)
  );

  ds1685_power #(
      .RecoveryTicks(RecoveryTicks),
      .PowerOnTicks (PowerOnTicks)
  ) u_power (
      .osc_i          (osc_i),
      .vcc_ok_i       (vcc_ok_i),
      .ks_ni          (ks_ni),
      .oscillator_on_i(dv1),
      .standby_i      (on_aux_battery && run),
      .kse_i          (extended_enables[0]),
      .wie_i          (extended_enables[1]),
      .wake_match_i   (visible_update && wake_match),
      .kick_o         (kick),
      .wake_o         (wake),
      .attempt_o      (attempt),
      .ready_o        (ready)
  );

  ds1685_serial_number #(
      .ModelByte   (ModelByte),
      .SerialNumber(SerialNumber),
      .Crc         (Crc)
  ) u_serial_number (
      .addr_i (addr),
      .rdata_o(serial_rdata)
  );

  ds1685_memory #(
      .ExtendedAddrBits(ExtendedAddrBits),
      .ClearExtended   (ClearExtended),
      .RecoveryTicks   (RecoveryTicks)
  ) u_memory (
      .rd_ni       (rd_ni),
      .wr_ni       (wr_ni),
      .read_i      (read),
      .write_i     (write),
      .addr_i      (addr),
      .wdata_i     (ad_i),
      .rdata_o     (port_rdata),
      .late_rdata_o(ram_rdata),
      .burst_i     (Is17x85 && bme),
      .osc_i       (osc_i),
      .rclr_ni     (rclr_ni),
      .rce_i       (rce),
      .cleared_o   (cleared),
      .locked_o    (clear_locked)
  );

  // A read shows the register as it was when /RD fell, and so outlasts its own side effects.
  reg [7:0] rdata_q = 8'h00;
  always @(negedge rd_ni) begin
    rdata_q <= bus_rdata | control_rdata | time_rdata | alarm_rdata | status_rdata |
        serial_rdata | port_rdata;
  end

  assign ad_o = rdata_q | ram_rdata | flags_rdata;
  assign ad_oe_o = selected && !rd_ni;
  assign sqw_o = e32k ? osc_i && dv1 && (ready || on_aux_battery) : square && sqwe && run && ready;
  assign irq_o = irq && vcc_ok_i;
  assign pwr_o = !pab || attempt;
endmodule

`default_nettype wire
