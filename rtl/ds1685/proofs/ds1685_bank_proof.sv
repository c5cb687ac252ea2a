// SPDX-License-Identifier: MIT
// While DV0 is 0, no bus cycle writes the extended RAM, reads it, or moves its address.
// Nothing is assumed about the inputs. The part is a DS17885, whose RAM clear spares this RAM.
//
// broken: {dv0_i && latch_q[6], latch_q[6:0]} => {latch_q[6], latch_q[6:0]}
`default_nettype none
// Yosys connects the inner signals, and the outputs play no part.
/* verilator lint_off UNDRIVEN */
/* verilator lint_off PINCONNECTEMPTY */

module ds1685_bank_proof (
    (* gclk *) input wire step_i,
    input wire       osc_i,
    input wire       ale_i,
    input wire       cs_ni,
    input wire       rd_ni,
    input wire       wr_ni,
    input wire       ks_ni,
    input wire       rclr_ni,
    input wire       vcc_ok_i,
    input wire [7:0] ad_i
);
  ds1685_core #(
      .ExtendedAddrBits(13),
      .Is17x85         (1'b1),
      .ClearExtended   (1'b0)
  ) dut (
      .ad_o   (),
      .ad_oe_o(),
      .sqw_o  (),
      .irq_o  (),
      .pwr_o  (),
      .*
  );

  (* hierconn *) wire \dut.dv0 ;
  (* hierconn *) wire \dut.u_memory.u_extended.write_i ;
  (* hierconn *) wire \dut.u_memory.u_extended.read_i ;
  (* hierconn *) wire [12:0] \dut.u_memory.pointer ;

  wire bank1 = \dut.dv0 ;
  wire ram_write = \dut.u_memory.u_extended.write_i ;
  wire ram_read = \dut.u_memory.u_extended.read_i ;
  wire [12:0] pointer = \dut.u_memory.pointer ;

  reg bank1_q = 1'b0;
  reg [12:0] pointer_q = '0;
  always @(posedge step_i) {bank1_q, pointer_q} <= {bank1, pointer};

  always @* begin
    if (!bank1) assert (!ram_write && !ram_read);
    if (!bank1_q) assert (pointer == pointer_q);
    cover (ram_write && !wr_ni && pointer != 0);
    cover (!bank1 && pointer != 0);
  end
endmodule

`default_nettype wire
