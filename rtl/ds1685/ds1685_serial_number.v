// SPDX-License-Identifier: MIT
// The read-only bytes 40h to 47h: model, serial number and CRC.
// The chip's CRC is not published. This is the Dallas 1-Wire one, x^8 + x^5 + x^4 + 1.
`default_nettype none

module ds1685_serial_number #(
    parameter [7:0]   ModelByte    = 8'h00,
    parameter [47:0]  SerialNumber = 48'h0,  // 41h is the lowest byte
    parameter integer Crc          = -1      // negative: computed
) (
    input  wire [7:0] addr_i,
    output wire [7:0] rdata_o
);
  localparam [7:0] BANK1 = 8'h80;
  localparam [7:0] FIRST = BANK1 | 8'h40;

  function automatic [7:0] crc8(input [55:0] bits);
    integer i;
    begin
      crc8 = 8'h00;
      for (i = 0; i < 56; i = i + 1) crc8 = crc8 >> 1 ^ (crc8[0] != bits[i] ? 8'h8c : 8'h00);
    end
  endfunction

  localparam [55:0] IDENTITY = {SerialNumber, ModelByte};
  localparam [63:0] BYTES = {Crc < 0 ? crc8(IDENTITY) : Crc[7:0], IDENTITY};

  assign rdata_o = addr_i[7:3] == FIRST[7:3] ? BYTES[{addr_i[2:0], 3'd0}+:8] : 8'h00;
endmodule

`default_nettype wire
