// SPDX-License-Identifier: MIT
// The multiplexed bus: address latch, SMI recovery stack, chip select and write counter.
//
// /CS may rise together with a strobe (tCH is 0), so it is sampled as the strobe falls.
`default_nettype none

module ds1685_bus #(
    parameter [0:0] HasWriteCounter = 1'b0
) (
    input  wire       ale_i,
    input  wire       cs_ni,
    input  wire       rd_ni,
    input  wire       wr_ni,
    input  wire [6:0] ad_i,
    input  wire       accessible_i,  // low while the supply or a RAM clear locks the bus
    input  wire       dv0_i,
    output wire [7:0] addr_o,        // bit 7 marks bank 1's own registers: its 53h is D3h
    output wire       selected_o,    // valid as a strobe falls
    output reg        read_o = 1'b0,   // valid as rd_ni rises
    output reg        write_o = 1'b0,  // valid as wr_ni rises
    output reg  [7:0] rdata_o
);
  localparam [7:0] BANK1 = 8'h80;
  localparam [7:0] SMI_TWO_BACK = BANK1 | 8'h4e;
  localparam [7:0] SMI_THREE_BACK = BANK1 | 8'h4f;
  localparam [7:0] WRITE_COUNTER = BANK1 | 8'h5e;

  // Each entry is DV0 and an address. The newest is the address latch itself.
  reg [7:0] latch_q = 8'h00, latch_q2 = 8'h00, latch_q3 = 8'h00, latch_q4 = 8'h00;
  reg [7:0] writes_q = 8'h00;

  always @(negedge ale_i) begin
    if (accessible_i) begin
      latch_q <= {dv0_i, ad_i};
      {latch_q4, latch_q3, latch_q2} <= {latch_q3, latch_q2, latch_q};
    end
  end

  assign addr_o = {dv0_i && latch_q[6], latch_q[6:0]};
  assign selected_o = !cs_ni && accessible_i;

  always @(negedge rd_ni) read_o <= selected_o;
  always @(negedge wr_ni) write_o <= selected_o;
  always @(posedge wr_ni) if (HasWriteCounter && write_o) writes_q <= writes_q + 8'd1;

  always @* begin
    case (addr_o)
      SMI_TWO_BACK:   rdata_o = latch_q3;
      SMI_THREE_BACK: rdata_o = latch_q4;
      WRITE_COUNTER:  rdata_o = writes_q;
      default:        rdata_o = 8'h00;
    endcase
  end
endmodule

`default_nettype wire
