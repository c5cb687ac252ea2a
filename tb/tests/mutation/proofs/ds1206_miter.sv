// SPDX-License-Identifier: MIT
// Whether a mutant of the DS1206 differs from the reference. See docs/mutation.md.
//
// unspecified: ceo_n from the port's opening or closing until ce_n rises
// unspecified: ser_clk and ser_dq until the open port's first cycle ends
// unspecified: dq_out in a cycle that sends, closes the port or changes direction
// unspecified: the state at power-up
//
// prover: reach -T 10
// prover: pdr -T 10
`default_nettype none

module ds1206_miter (
    (* gclk *) input wire step_i,
    input  wire [15:0] mutant_i,
    input  wire [ 3:0] unspecified_i,
    input  wire        ce_ni,
    input  wire        oe_ni,
    input  wire        a0_i,
    input  wire        a1_i,
    input  wire        a2_i,
    input  wire        a3_i,
    input  wire        key_i,
    output wire        differs_o
);
  localparam integer REFERENCE = 0, MUTANT = 1;
  wire [1:0] ceo_n, ser_rst, ser_clk, ser_dq, ser_dq_driven, dq_out, dq_out_driven;
  wire [1:0] ser_dq_wire = ser_dq_driven & ser_dq | ~ser_dq_driven & {2{key_i}};
`define PINS(n) \
      .ceo_no(ceo_n[n]), .ser_rst_o(ser_rst[n]), .ser_clk_o(ser_clk[n]), \
      .ser_dq_io_pad_A(ser_dq[n]), .ser_dq_io_pad_EN(ser_dq_driven[n]), \
      .ser_dq_io_pad_Y(ser_dq_wire[n]), \
      .dq_out_o_pad_A(dq_out[n]), .dq_out_o_pad_EN(dq_out_driven[n]), .dq_out_o_pad_Y(1'b0), .*
  reference u_reference (`PINS(REFERENCE));
  mutated u_mutated (`PINS(MUTANT));

  wire strobe_n = ce_ni || oe_ni;
  wire port_open = ser_rst[REFERENCE];

  reg enable_q = 1'b1, send_q = 1'b0, turning_q = 1'b0;
  always @(negedge strobe_n) {enable_q, send_q, turning_q} <= {a1_i, a3_i, a3_i != send_q};
  wire closing = port_open && !strobe_n && !enable_q;

  reg was_reset_q = 1'b0, port_used_q = 1'b0;
  always @(posedge strobe_n) begin
    was_reset_q <= was_reset_q || !enable_q;
    port_used_q <= port_open && enable_q;
  end
  wire all_is_free = unspecified_i[3] && !was_reset_q;

  // Whether the port may have opened or closed during this pulse of ce_ni.
  reg was_open_q = 1'b0, switched_q = 1'b0;
  wire switched = !ce_ni && (switched_q || closing || port_open != was_open_q || all_is_free);
  always @(posedge step_i) {was_open_q, switched_q} <= {port_open, switched};

  wire ceo_is_free = unspecified_i[0] && switched;
  wire serial_is_free = unspecified_i[1] && (!port_used_q || closing);
  wire dq_out_is_free = unspecified_i[2] && port_open && !strobe_n && (closing || send_q || turning_q);

  reg [1:0] strobes_q = '0;
  always @(posedge step_i) strobes_q <= {ce_ni, oe_ni};
  wire settled = strobes_q == {ce_ni, oe_ni};

  // Each pair holds the reference's level and the mutant's.
  wire serial_differs = ^ser_clk || ^ser_dq_driven || ^(ser_dq & ser_dq_driven);
  wire dq_out_differs = ^dq_out_driven || ^(dq_out & dq_out_driven);
  assign differs_o = settled && !all_is_free && (^ser_rst || (^ceo_n && !ceo_is_free) ||
      (serial_differs && !serial_is_free) || (dq_out_differs && !dq_out_is_free));
endmodule

`default_nettype wire
