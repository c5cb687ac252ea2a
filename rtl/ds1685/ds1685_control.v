// SPDX-License-Identifier: MIT
// The control registers 0Ah, 0Bh and 4Bh, and the battery status in 0Dh.
`default_nettype none

module ds1685_control #(
    parameter [0:0] BatteryGood = 1'b1
) (
    input  wire       wr_ni,
    input  wire       vcc_ok_i,
    input  wire       selected_i,
    input  wire       write_i,
    input  wire [7:0] addr_i,
    input  wire [7:0] wdata_i,
    output reg  [7:0] rdata_o,
    input  wire       uip_i,
    output wire [6:0] reg_a_o,         // DV2 DV1 DV0 RS3-0
    output wire [7:0] reg_b_o,         // SET PIE AIE UIE SQWE DM 24/12 DSE
    output wire [7:0] reg_4b_o,        // ABE E32K CS RCE PRS RIE WIE KSE
    output wire       halt_write_o,    // as wr_ni rises: DV2 and DV1 become other than 01
    output wire       release_write_o  // as wr_ni rises: SET becomes 0
);
  localparam [7:0] BANK1 = 8'h80;
  localparam [7:0] REG_A = 8'h0a, REG_B = 8'h0b, REG_D = 8'h0d, REG_4B = BANK1 | 8'h4b;
  localparam integer DV1 = 5, SET = 7, UIE = 4, E32K = 6;

  // The chip's first contents are undefined. This one starts running, in BCD and 24-hour mode.
  reg dv2_q = 1'b0;
  reg [4:0] dv0_rs_q = 5'h00;
  reg [7:0] reg_b_q = 8'h02;
  reg abe_q = 1'b0;
  reg [5:0] cs_to_kse_q = 6'h00;
  wire dv1, e32k;

  wire write_a = write_i && addr_i == REG_A;
  wire write_b = write_i && addr_i == REG_B;
  wire write_4b = write_i && addr_i == REG_4B;

  always @(posedge wr_ni) begin
    if (write_a) {dv2_q, dv0_rs_q} <= {wdata_i[6], wdata_i[4:0]};
    if (write_4b) {abe_q, cs_to_kse_q} <= {wdata_i[7], wdata_i[5:0]};
    if (write_b) begin
      reg_b_q <= wdata_i;
      if (wdata_i[SET] && !reg_b_q[SET]) reg_b_q[UIE] <= 1'b0;
    end
  end

  // The supply's arrival sets DV1 and E32K.
  ds1685_flag #(
      .Initial(1'b1)
  ) u_dv1 (
      .set_clk_i  (vcc_ok_i),
      .set_i      (1'b1),
      .wr_ni      (wr_ni),
      .addressed_i(selected_i && addr_i == REG_A),
      .write_i    (write_a),
      .data_i     (wdata_i[DV1]),
      .flag_o     (dv1)
  );

  ds1685_flag #(
      .Initial(1'b1)
  ) u_e32k (
      .set_clk_i  (vcc_ok_i),
      .set_i      (1'b1),
      .wr_ni      (wr_ni),
      .addressed_i(selected_i && addr_i == REG_4B),
      .write_i    (write_4b),
      .data_i     (wdata_i[E32K]),
      .flag_o     (e32k)
  );

  assign reg_a_o = {dv2_q, dv1, dv0_rs_q};
  assign reg_b_o = reg_b_q;
  assign reg_4b_o = {abe_q, e32k, cs_to_kse_q};
  assign halt_write_o = write_a && wdata_i[6:5] != 2'b01;
  assign release_write_o = write_b && !wdata_i[SET];

  always @* begin
    case (addr_i)
      REG_A:   rdata_o = {uip_i && !reg_b_q[SET], reg_a_o};
      REG_B:   rdata_o = reg_b_o;
      REG_D:   rdata_o = {BatteryGood, 7'h00};
      REG_4B:  rdata_o = reg_4b_o;
      default: rdata_o = 8'h00;
    endcase
  end
endmodule

`default_nettype wire
