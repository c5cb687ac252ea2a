// SPDX-License-Identifier: MIT
// The oscillator's side of the SmartWatch: the divider, the running time, and the loading of
// registers that the bus has written.
//
// A bus cycle cannot wait for a 32.768 kHz clock, so the bus may sample the outputs at any instant.
// The times change only as osc_i rises; counting_o and loading_o say which of them to distrust,
// from half a period before such a change until half a period after it.
`default_nettype none

module ds1216_timekeeper #(
    parameter [63:0] StoredBits = {64{1'b1}},
    parameter [63:0] FirstTime  = 64'd0
) (
    input  wire        osc_i,
    // Register n is loaded from written_i after request_i[n] has come to differ from taken_o[n].
    input  wire [63:0] written_i,
    input  wire [ 7:0] request_i,
    output wire [ 7:0] taken_o,
    output wire [ 7:0] loading_o,
    // earlier_time_o stands in for time_o while counting_o is high.
    output wire [63:0] time_o,
    output wire [63:0] earlier_time_o,
    output wire        counting_o
);
  localparam integer OSC_BIT = 37;
  // 100 / 32768 is 25 / 8192, so a 13-bit phase overflows exactly 100 times a second.
  localparam [13:0] PHASE_STEP = 14'd25;
  // The phase bit that rises about ten periods after an overflow.
  localparam integer OVERDUE_BIT = 8;

  // A request is taken half a period before its data. A write that is too late to be a new request
  // has therefore settled when it is loaded, and any later write is loaded again.
  (* async_reg = "true" *) reg [7:0] seen_q = 8'd0;
  reg [7:0] taken_q = 8'd0;
  reg [7:0] load_q = 8'd0;
  always @(posedge osc_i) seen_q <= request_i ^ taken_q;
  always @(negedge osc_i) begin
    taken_q <= taken_q ^ seen_q;
    load_q  <= seen_q;
  end

  reg  [63:0] time_q = FirstTime;
  reg  [63:0] earlier_time_q = FirstTime;
  wire        running = !time_q[OSC_BIT];

  // Writing the hundredths starts a whole new hundredth.
  reg  [12:0] phase_q = 13'd0;
  reg         due_q = 1'b0;
  reg         counting_q = 1'b0;
  always @(posedge osc_i) begin
    if (load_q[0]) {due_q, phase_q} <= 14'd0;
    else if (running) {due_q, phase_q} <= {due_q && !counting_q, phase_q} + PHASE_STEP;
  end

  // A count waits for loads to finish, lest it carry between old and new registers. It does not
  // wait long: a host that writes one register without pause must not stop the others.
  wire loads_done = seen_q == 8'd0 && load_q == 8'd0;
  always @(negedge osc_i) counting_q <= running && due_q && (loads_done || phase_q[OVERDUE_BIT]);

  wire [63:0] next_time;
  ds1216_calendar u_calendar (
      .time_i(time_q),
      .time_o(next_time)
  );

  integer n;
  always @(posedge osc_i) begin
    earlier_time_q <= time_q;
    if (counting_q) time_q <= next_time & StoredBits;
    for (n = 0; n < 8; n = n + 1) begin
      if (load_q[n]) begin
        time_q[8*n+:8]         <= written_i[8*n+:8];
        earlier_time_q[8*n+:8] <= written_i[8*n+:8];
      end
    end
  end

  assign taken_o        = taken_q;
  // Each term rises while the one before it is still high, so the sum has no gap.
  assign loading_o      = (request_i ^ taken_q) | seen_q | load_q;
  assign time_o         = time_q;
  assign earlier_time_o = earlier_time_q;
  assign counting_o     = counting_q;
endmodule

`default_nettype wire
