// SPDX-License-Identifier: MIT
// The DS1585, DS1685, DS17285, DS17485 and DS17885 real-time clocks, after Dallas Application Note
// 77 and the family's data sheets. This module holds the table of parts and the pads.
//
// There is no fast clock. The strobes clock the bus side, osc_i (32.768 kHz) clocks the time side,
// and ds1685_mailbox carries every event between them. osc_i must run even while DV1 is 0.
// vcc_ok_i comes from the board's supply comparator; the FPGA itself stays powered throughout.
//
// Not here: the DS1585's hardware RAM port, and a filter on /KS, whose every fall is a kickstart.
`default_nettype none

module ds1685 #(
    parameter integer Part = 1685,  // 1585, 1685, 17285, 17485 or 17885
    // The DS1585's model byte is unknown.
    parameter [7:0] ModelByte = Part == 1685 ? 8'h71 : Part == 17285 ? 8'h72 :
        Part == 17485 ? 8'h74 : Part == 17885 ? 8'h78 : 8'h00,
    parameter [47:0] SerialNumber = 48'h06_05_04_03_02_01,  // 41h is the lowest byte
    parameter integer Crc = -1,  // 47h; negative: computed
    // Whether RAM clear reaches the extended RAM. At 16 bytes a millisecond, 4 KB outlasts tREC.
    parameter integer ClearExtended = Part == 1685 ? 1 : 0,
    parameter integer BatteryGood = 1,
    parameter integer AuxBatteryGood = 1,
    parameter integer RecoveryTicks = 4912,  // tREC: with its synchroniser, just under 150 ms
    parameter integer PowerOnTicks = 65536,  // tPOTO: 2 s
    parameter integer HoldLuts = 6,  // keeps write data until /WR has clocked it in (tDHW is 0)
    parameter integer DriveLuts = 24  // delays both ends of the drive on AD (tDDR, tDHR)
) (
    input  wire       osc_i,
    input  wire       ale_i,
    input  wire       cs_ni,
    input  wire       rd_ni,
    input  wire       wr_ni,
    input  wire       ks_ni,
    input  wire       rclr_ni,
    input  wire       vcc_ok_i,
    inout  wire [7:0] ad_io,
    output wire       sqw_o,
    output wire       irq_no,    // open drain
    output wire       pwr_no     // open drain
);
  localparam IS_17X85 = Part == 17285 || Part == 17485 || Part == 17885;
  localparam integer EXTENDED_ADDR_BITS =
      Part == 1685 ? 7 : Part == 17285 ? 11 : Part == 17485 ? 12 : 13;

  // Verilog-2005 has no $error; a missing module stops every tool, and its name gives the cause.
  generate
    if (!IS_17X85 && Part != 1585 && Part != 1685) begin : g_unknown_part
      Part_must_be_1585_1685_17285_17485_or_17885 u_error ();
    end
  endgenerate

  wire [7:0] ad_in, ad_out;
  wire drive, drive_late, irq, pwr;

  delay_line #(
      .Luts(HoldLuts)
  ) u_hold[7:0] (
      .line_i(ad_io),
      .line_o(ad_in)
  );

  ds1685_core #(
      .ExtendedAddrBits(EXTENDED_ADDR_BITS),
      .Is17x85         (IS_17X85),
      .ClearExtended   (ClearExtended != 0),
      .ModelByte       (ModelByte),
      .SerialNumber    (SerialNumber),
      .Crc             (Crc),
      .BatteryGood     (BatteryGood != 0),
      .AuxBatteryGood  (AuxBatteryGood != 0),
      .RecoveryTicks   (RecoveryTicks),
      .PowerOnTicks    (PowerOnTicks)
  ) u_core (
      .osc_i   (osc_i),
      .ale_i   (ale_i),
      .cs_ni   (cs_ni),
      .rd_ni   (rd_ni),
      .wr_ni   (wr_ni),
      .ks_ni   (ks_ni),
      .rclr_ni (rclr_ni),
      .vcc_ok_i(vcc_ok_i),
      .ad_i    (ad_in),
      .ad_o    (ad_out),
      .ad_oe_o (drive),
      .sqw_o   (sqw_o),
      .irq_o   (irq),
      .pwr_o   (pwr)
  );

  delay_line #(
      .Luts(DriveLuts)
  ) u_drive (
      .line_i(drive),
      .line_o(drive_late)
  );

  assign ad_io  = drive_late ? ad_out : 8'hzz;
  assign irq_no = irq ? 1'b0 : 1'bz;
  assign pwr_no = pwr ? 1'b0 : 1'bz;
endmodule

`default_nettype wire
