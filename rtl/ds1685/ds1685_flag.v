// SPDX-License-Identifier: MIT
// A register bit that the bus writes and that an event from another clock sets.
// An event that comes during a write outlives that write.
`default_nettype none

module ds1685_flag #(
    parameter [0:0] SetOnFall = 1'b0,  // which edge of set_clk_i sets the bit
    parameter [0:0] Initial   = 1'b0
) (
    input  wire set_clk_i,
    input  wire set_i,
    input  wire wr_ni,
    input  wire addressed_i,  // as wr_ni falls: this write is for the bit
    input  wire write_i,      // the same, as wr_ni rises
    input  wire data_i,
    output wire flag_o
);
  reg written_q = Initial;
  wire event_pending, unused_taken;

  always @(posedge wr_ni) if (write_i) written_q <= data_i;

  // Writing 1 leaves the event in place: handing it over to written_q could glitch the flag.
  ds1685_mailbox #(
      .PostOnFall(SetOnFall)
  ) u_event (
      .post_clk_i(set_clk_i),
      .post_i    (set_i),
      .take_clk_i(wr_ni),
      .take_i    (addressed_i),
      .done_i    (write_i && !data_i),
      .taken_o   (unused_taken),
      .pending_o (event_pending)
  );

  assign flag_o = written_q || event_pending;
endmodule

`default_nettype wire
