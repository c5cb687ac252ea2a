// SPDX-License-Identifier: MIT
// One byte of the time, in three copies: as last written, as counted, and as frozen by SET.
//
// A write reads back from the first copy until the counter has loaded it, which takes at most a
// tick and a half, or waits for SET to fall. A load wins over an update on the same tick, as if the
// write had come just after that update.
`default_nettype none

module ds1685_time_byte #(
    parameter [7:0] Initial = 8'h00
) (
    input  wire       wr_ni,
    input  wire       write_i,
    input  wire [7:0] wdata_i,
    input  wire       set_i,
    input  wire       release_write_i,  // as wr_ni rises: SET becomes 0
    output wire [7:0] visible_o,
    input  wire       osc_i,
    input  wire       update_i,
    input  wire       frozen_i,         // an update has passed since SET rose
    input  wire [7:0] next_i,
    output wire [7:0] count_o
);
  reg [7:0] written_q = Initial, count_q = Initial, frozen_q = Initial;
  reg held_q = 1'b0;  // written while SET is 1
  wire load, load_pending;

  always @(posedge wr_ni) begin
    if (write_i) {written_q, held_q} <= {wdata_i, set_i};
    if (release_write_i) held_q <= 1'b0;
  end

  // written_q crosses half a tick after its post is taken. Should another write disturb it just
  // then, that write's own post hides the result and loads the byte again.
  ds1685_mailbox u_load (
      .post_clk_i(wr_ni),
      .post_i    (write_i && !set_i || release_write_i && held_q),
      .take_clk_i(osc_i),
      .take_i    (1'b1),
      .done_i    (1'b1),
      .taken_o   (load),
      .pending_o (load_pending)
  );

  always @(posedge osc_i) begin
    if (load) begin
      count_q  <= written_q;
      frozen_q <= written_q;
    end else if (update_i) begin
      count_q <= next_i;
      if (!frozen_i) frozen_q <= count_q;
    end
  end

  // Reads go back to the counter half a tick after the load, when it has long been steady.
  assign visible_o = held_q || load_pending || load ? written_q :
      set_i && frozen_i ? frozen_q : count_q;
  assign count_o = count_q;
endmodule

`default_nettype wire
