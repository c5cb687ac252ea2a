// SPDX-License-Identifier: MIT
// Carries an event between two clocks, either of which may stop for any time.
//
// The sender posts on an edge of its clock. The receiver takes what is waiting as its own clock
// falls, and is done with it as that clock rises, so the one flip-flop that samples the sender has
// the whole low phase to settle. Posts merge while they wait; a post that comes after the take
// waits for the next one. Every step flips a single bit, so pending_o does not glitch.
`default_nettype none

module ds1685_mailbox #(
    parameter [0:0] PostOnFall = 1'b0  // which edge of post_clk_i posts
) (
    input  wire post_clk_i,
    input  wire post_i,
    input  wire take_clk_i,
    input  wire take_i,
    input  wire done_i,
    output wire taken_o,     // the last fall of take_clk_i took a post
    output wire pending_o    // from the post until done; asynchronous to both clocks
);
  reg posted_q = 1'b0;
  reg taken_q = 1'b0, taken_q2 = 1'b0;
  reg done_q = 1'b0;

  generate
    if (PostOnFall) begin : g_fall
      always @(negedge post_clk_i) if (post_i) posted_q <= !taken_q;
    end else begin : g_rise
      always @(posedge post_clk_i) if (post_i) posted_q <= !taken_q;
    end
  endgenerate

  always @(negedge take_clk_i) begin
    if (take_i) taken_q <= posted_q;
    taken_q2 <= taken_q;
  end

  always @(posedge take_clk_i) if (done_i) done_q <= taken_q;

  assign taken_o   = taken_q != taken_q2;
  assign pending_o = posted_q != taken_q || taken_q != done_q;
endmodule

`default_nettype wire
