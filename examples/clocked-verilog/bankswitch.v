// SPDX-License-Identifier: MIT
// A DS1222 replacement that samples the bus with its own clock. It takes the address one to two
// periods after /CEI falls, and switches banks two to three periods after /CEI rises.
// That is later than the assumed tBS, so the design passes with a warning.
`default_nettype none

module bankswitch (
    input  wire       clk,
    input  wire       nCEI,
    input  wire       nPFI,
    input  wire [3:0] addr,  // az, ay, ax, aw
    output wire       nCEO,
    output reg  [4:1] bs = 4'd0
);
  // Table 1, with cycle 0 in the lowest nibble. From cycle 11 on, aw carries the choice of bank.
  localparam [63:0] PATTERN = 64'haa44_4a5a_55aa_a5a5;

  reg [2:0] cei_n_q = 3'b111;  // two synchroniser stages, then one of history
  reg [3:0] addr_q = 4'd0, taken_q = 4'd0;
  wire fell = cei_n_q[2] && !cei_n_q[1];
  wire rose = !cei_n_q[2] && cei_n_q[1];
  always @(posedge clk) begin
    cei_n_q <= {cei_n_q[1:0], nCEI};
    addr_q  <= addr;
    if (fell) taken_q <= addr_q;
  end

  reg [3:0] cycle_q = 4'd0, choice_q = 4'd0;
  reg on_q = 1'b0;
  wire [3:0] compared = cycle_q < 4'd11 ? 4'b1111 : 4'b1110;
  wire fits = (taken_q & compared) == (PATTERN[4*cycle_q+:4] & compared);
  always @(posedge clk or negedge nPFI) begin
    if (!nPFI) begin
      {cycle_q, on_q, bs} <= 9'd0;
    end else if (rose) begin
      cycle_q  <= fits ? cycle_q + 4'd1 : 4'd0;
      choice_q <= {choice_q[2:0], taken_q[0]};
      if (fits && cycle_q == 4'd15) {on_q, bs} <= choice_q[3] ? {choice_q, taken_q[0]} : 5'd0;
    end
  end

  // tPD leaves no time for a synchroniser, so the enable bypasses the clock.
  assign nCEO = nCEI || !on_q;
endmodule

`default_nettype wire
