// SPDX-License-Identifier: MIT
// DS1222 BankSwitch: sixteen address cycles select one of 16 memory banks, or none.
//
// cei_ni is the only clock. Its fall takes the address and its rise acts on it, so the bank
// changes only while ceo_no is high anyway.
`default_nettype none

module ds1222 #(
    // Nibble n is the address of cycle n, with aw as bit 0. The aw of cycles 11 to 15 is ignored.
    parameter [63:0] Pattern = 64'haa44_4a5a_55aa_a5a5
) (
    input  wire cei_ni,
    input  wire pfi_ni,
    input  wire aw_i,
    input  wire ax_i,
    input  wire ay_i,
    input  wire az_i,
    output wire ceo_no,
    output wire bs1_o,
    output wire bs2_o,
    output wire bs3_o,
    output wire bs4_o
);
  localparam integer FIXED_CYCLES = 11;

  reg [3:0] address_q = 4'hf;
  always @(negedge cei_ni) address_q <= {az_i, ay_i, ax_i, aw_i};

  // fits[n]: this cycle's address would do as cycle n of the pattern.
  wire [15:0] fits;
  genvar n;
  for (n = 0; n < 16; n = n + 1) begin : g_fits
    localparam [3:0] COMPARED = n < FIXED_CYCLES ? 4'b1111 : 4'b1110;
    assign fits[n] = (address_q & COMPARED) == (Pattern[4*n+:4] & COMPARED);
  end

  // matched[n]: the last n + 1 cycles were the pattern's first. Every possible start is followed,
  // so the 1111 cycle needs no logic of its own and a custom pattern may hold any address.
  reg  [14:0] matched_q = 15'd0;
  wire [15:0] matched = {matched_q, 1'b1} & fits;
  always @(posedge cei_ni or negedge pfi_ni) begin
    if (!pfi_ni) matched_q <= 15'd0;
    else matched_q <= matched[14:0];
  end

  // The aw of cycles 11 to 15: on or off, then the bank number from its top bit down (Table 2).
  reg  [3:0] earlier_aw_q = 4'd0;
  wire [4:0] choice = {earlier_aw_q, address_q[0]};
  always @(posedge cei_ni) earlier_aw_q <= choice[3:0];

  reg       on_q = 1'b0;
  reg [3:0] bank_q = 4'd0;
  always @(posedge cei_ni or negedge pfi_ni) begin
    if (!pfi_ni) {on_q, bank_q} <= 5'd0;
    else if (matched[15]) {on_q, bank_q} <= choice[4] ? choice : 5'd0;
  end

  assign ceo_no = cei_ni || !on_q;
  assign {bs4_o, bs3_o, bs2_o, bs1_o} = bank_q;
endmodule

`default_nettype wire
