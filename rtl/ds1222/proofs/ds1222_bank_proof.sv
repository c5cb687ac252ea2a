// SPDX-License-Identifier: MIT
// The bank changes only after the whole pattern, always does then, and is the one asked for.
// Nothing is assumed about the inputs.
//
// broken: {matched_q, 1'b1} & fits => {matched_q, 1'b1} & (fits | 16'h0080)
// broken: FIXED_CYCLES = 11 => FIXED_CYCLES = 10
// broken: if (!pfi_ni) matched_q <= 15'd0; => if (!pfi_ni) matched_q <= 15'd1;
// broken: choice[4] ? choice : 5'd0 => choice
`default_nettype none

module ds1222_bank_proof (
    input wire cei_ni,
    input wire pfi_ni,
    input wire aw_i,
    input wire ax_i,
    input wire ay_i,
    input wire az_i
);
  wire       ceo_n;
  wire [3:0] bs;
  ds1222 dut (
      .ceo_no(ceo_n),
      .bs1_o (bs[0]),
      .bs2_o (bs[1]),
      .bs3_o (bs[2]),
      .bs4_o (bs[3]),
      .*
  );

  // Each address line over the last 16 cycles, the oldest on the left as in Table 1.
  reg [15:0] aw_q = '1, ax_q = '1, ay_q = '1, az_q = '1;
  always @(negedge cei_ni) begin
    aw_q <= {aw_q[14:0], aw_i};
    ax_q <= {ax_q[14:0], ax_i};
    ay_q <= {ay_q[14:0], ay_i};
    az_q <= {az_q[14:0], az_i};
  end
  wire table_1 = aw_q[15:5] == 11'b10100011010 && ax_q == 16'b0101110010100011 &&
      ay_q == 16'b1010001101011100 && az_q == 16'b0101110010100011;

  // Which of the 15 cycles before the last have ended since the power failed.
  reg [14:0] powered_q = '0;
  reg [ 4:0] chosen_q = '0;
  always @(posedge cei_ni or negedge pfi_ni) begin
    if (!pfi_ni) begin
      powered_q <= '0;
      chosen_q  <= '0;
    end else begin
      powered_q <= {powered_q[13:0], 1'b1};
      if (table_1 && powered_q[14]) chosen_q <= aw_q[4] ? aw_q[4:0] : '0;
    end
  end

  always @* begin
    assert (bs == chosen_q[3:0]);
    assert (ceo_n == (cei_ni || !chosen_q[4]));
    cover (bs == 4'd12 && !ceo_n);
  end
endmodule

`default_nettype wire
