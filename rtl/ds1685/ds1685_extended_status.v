// SPDX-License-Identifier: MIT
// Register 4Ah: the RAM-clear, wake-up and kickstart flags, burst enable, and PAB.
`default_nettype none

module ds1685_extended_status #(
    parameter [0:0] AuxBatteryGood = 1'b1
) (
    input  wire       wr_ni,
    input  wire       selected_i,
    input  wire       write_i,
    input  wire [7:0] addr_i,
    input  wire [7:0] wdata_i,
    output wire [7:0] rdata_o,
    input  wire       osc_i,
    input  wire       cleared_i,  // as osc_i rises: set RF
    input  wire       wake_i,     // as osc_i rises: set WF
    input  wire       ks_ni,
    input  wire       kick_i,     // as ks_ni falls: set KF
    input  wire       vcc_ok_i,
    input  wire       incr_i,
    input  wire       prs_i,
    input  wire [2:0] enables_i,  // RIE, WIE, KSE
    output wire       bme_o,
    output wire       pab_o,
    output wire       irq_o
);
  localparam [7:0] BANK1 = 8'h80;
  localparam [7:0] REG_4A = BANK1 | 8'h4a;
  localparam integer PAB = 3, WF = 1, KF = 0;

  wire addressed = selected_i && addr_i == REG_4A;
  wire write = write_i && addr_i == REG_4A;
  wire [2:0] flags;  // RF, WF, KF

  ds1685_flag u_rf_wf[1:0] (
      .set_clk_i  (osc_i),
      .set_i      ({cleared_i, wake_i}),
      .wr_ni      (wr_ni),
      .addressed_i(addressed),
      .write_i    (write),
      .data_i     (wdata_i[2:1]),
      .flag_o     (flags[2:1])
  );

  ds1685_flag #(
      .SetOnFall(1'b1)
  ) u_kf (
      .set_clk_i  (ks_ni),
      .set_i      (kick_i),
      .wr_ni      (wr_ni),
      .addressed_i(addressed),
      .write_i    (write),
      .data_i     (wdata_i[KF]),
      .flag_o     (flags[KF])
  );

  reg [1:0] bme_spare_q = 2'b00;
  wire unused_read_only = |wdata_i[7:6];
  always @(posedge wr_ni) if (write) bme_spare_q <= wdata_i[5:4];

  // An enabled WF or KF forces PAB to 0, and it stays 0 after them. Only a write can remove them,
  // so the start of each write is soon enough to store that. Three edges that never meet thus
  // change the stored bit, and it is the exclusive OR of a flip-flop on each.
  reg by_write_q = 1'b0, by_force_q = 1'b0, by_failure_q = 1'b0;
  wire forced = |(flags[WF:KF] & enables_i[WF:KF]);

  always @(posedge wr_ni) if (write) by_write_q <= wdata_i[PAB] ^ by_force_q ^ by_failure_q;
  always @(negedge wr_ni) if (selected_i && forced) by_force_q <= by_write_q ^ by_failure_q;
  always @(negedge vcc_ok_i) begin
    if (!prs_i || forced) by_failure_q <= !prs_i ^ by_write_q ^ by_force_q;
  end

  assign pab_o = (by_write_q ^ by_force_q ^ by_failure_q) && !(forced && vcc_ok_i);
  assign bme_o = bme_spare_q[1];
  assign irq_o = |(flags & enables_i);
  assign rdata_o = addr_i == REG_4A ? {AuxBatteryGood, incr_i, bme_spare_q, pab_o, flags} : 8'h00;
endmodule

`default_nettype wire
