// SPDX-License-Identifier: MIT
// RAM clear: when /RCLR falls with RCE set, walks every RAM address and locks the bus for tREC.
//
// A byte takes two ticks, so that its address is steady on both sides of the strobe's rise.
`default_nettype none

module ds1685_ram_clear #(
    parameter integer AddrBits      = 7,
    parameter integer RecoveryTicks = 2
) (
    input  wire                osc_i,
    input  wire                rclr_ni,
    input  wire                rce_i,
    output wire                clearing_o,
    output wire                strobe_no,   // high whenever clearing_o falls
    output wire [AddrBits-1:0] addr_o,
    output wire                finish_o,    // the coming rise of osc_i ends the clear
    output wire                locked_o
);
  reg [AddrBits:0] step_q = {(AddrBits + 1) {1'b1}};
  reg clearing_q = 1'b0;
  wire start, requested, recovering;

  ds1685_mailbox #(
      .PostOnFall(1'b1)
  ) u_request (
      .post_clk_i(rclr_ni),
      .post_i    (rce_i),
      .take_clk_i(osc_i),
      .take_i    (1'b1),
      .done_i    (recovering),
      .taken_o   (start),
      .pending_o (requested)
  );

  ds1685_timer #(
      .Ticks(RecoveryTicks)
  ) u_recovery (
      .osc_i  (osc_i),
      .start_i(start),
      .stop_i (1'b0),
      .busy_o (recovering)
  );

  always @(posedge osc_i) begin
    if (finish_o) begin
      clearing_q <= 1'b0;
    end else if (start || clearing_q) begin
      clearing_q <= 1'b1;
      step_q <= step_q + 1'b1;
    end
  end

  assign clearing_o = clearing_q;
  assign {addr_o, strobe_no} = step_q;
  assign finish_o = clearing_q && &step_q;
  assign locked_o = requested || recovering || clearing_q;
endmodule

`default_nettype wire
