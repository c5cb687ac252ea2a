// SPDX-License-Identifier: MIT
// Register 0Ch: the flags PF, AF and UF, which a read clears, and the interrupt request.
//
// A read takes the flags as rd_ni falls and clears just those as it rises. An event in between is
// kept for the next read.
`default_nettype none

module ds1685_interrupts (
    input  wire       osc_i,
    input  wire [2:0] events_i,        // periodic, alarm, update
    input  wire [2:0] enables_i,       // PIE, AIE, UIE
    input  wire       extended_irq_i,  // an enabled flag in 4Ah
    input  wire       rd_ni,
    input  wire       selected_i,
    input  wire [7:0] addr_i,
    output wire [7:0] late_rdata_o,    // valid from the fall of rd_ni until the next
    output wire       irq_o
);
  localparam [7:0] REG_C = 8'h0c;

  wire reading = selected_i && addr_i == REG_C;
  wire [2:0] flags, taken;

  ds1685_mailbox u_flags[2:0] (
      .post_clk_i(osc_i),
      .post_i    (events_i),
      .take_clk_i(rd_ni),
      .take_i    (reading),
      .done_i    (1'b1),
      .taken_o   (taken),
      .pending_o (flags)
  );

  wire irqf = |(flags & enables_i) || extended_irq_i;

  // A read that starts with no request holds a new one back until it ends.
  reg hold_q = 1'b0, unhold_q = 1'b0;
  always @(negedge rd_ni) hold_q <= unhold_q ^ (reading && !irqf);
  always @(posedge rd_ni) unhold_q <= hold_q;
  assign irq_o = irqf && hold_q == unhold_q;

  reg extended_irq_q = 1'b0;
  always @(negedge rd_ni) extended_irq_q <= reading && extended_irq_i;
  assign late_rdata_o = {|(taken & enables_i) || extended_irq_q, taken, 4'h0};
endmodule

`default_nettype wire
