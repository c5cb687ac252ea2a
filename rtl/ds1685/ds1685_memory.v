// SPDX-License-Identifier: MIT
// The 114 bytes of user RAM and the extended RAM, with the port and the clear that reach them.
`default_nettype none

module ds1685_memory #(
    parameter integer ExtendedAddrBits = 7,
    parameter [0:0]   ClearExtended    = 1'b1,
    parameter integer RecoveryTicks    = 2
) (
    input  wire       rd_ni,
    input  wire       wr_ni,
    input  wire       read_i,
    input  wire       write_i,
    input  wire [7:0] addr_i,
    input  wire [7:0] wdata_i,
    output wire [7:0] rdata_o,
    output wire [7:0] late_rdata_o,  // valid from the fall of rd_ni until the next
    input  wire       burst_i,
    input  wire       osc_i,
    input  wire       rclr_ni,
    input  wire       rce_i,
    output wire       cleared_o,     // the coming rise of osc_i ends a RAM clear
    output wire       locked_o
);
  localparam [7:0] FIRST_USER = 8'h0e, LAST_USER = 8'h7f;
  localparam integer CLEAR_BITS = ClearExtended ? ExtendedAddrBits : 7;

  wire data_port, clearing, clear_strobe_n;
  wire [ExtendedAddrBits-1:0] pointer, extended_waddr;
  wire [CLEAR_BITS-1:0] clear_addr;
  wire [7:0] user_rdata, extended_rdata;

  ds1685_extended_port #(
      .AddrBits(ExtendedAddrBits)
  ) u_port (
      .rd_ni      (rd_ni),
      .wr_ni      (wr_ni),
      .read_i     (read_i),
      .write_i    (write_i),
      .addr_i     (addr_i),
      .wdata_i    (wdata_i),
      .rdata_o    (rdata_o),
      .burst_i    (burst_i),
      .data_port_o(data_port),
      .pointer_o  (pointer)
  );

  ds1685_ram_clear #(
      .AddrBits     (CLEAR_BITS),
      .RecoveryTicks(RecoveryTicks)
  ) u_clear (
      .osc_i     (osc_i),
      .rclr_ni   (rclr_ni),
      .rce_i     (rce_i),
      .clearing_o(clearing),
      .strobe_no (clear_strobe_n),
      .addr_o    (clear_addr),
      .finish_o  (cleared_o),
      .locked_o  (locked_o)
  );

  // The design's only derived clock: a block RAM has one write port, and the clear borrows it.
  // The bus is locked at both changes of owner, so a stray edge there can only clear a byte.
  wire write_clk = clearing ? clear_strobe_n : wr_ni;
  wire [7:0] wdata = clearing ? 8'hff : wdata_i;
  wire user = addr_i >= FIRST_USER && addr_i <= LAST_USER;

  ds1685_ram #(
      .AddrBits(7)
  ) u_user (
      .write_clk_i (write_clk),
      .write_i     (clearing || write_i && user),
      .waddr_i     (clearing ? clear_addr[6:0] : addr_i[6:0]),
      .wdata_i     (wdata),
      .rd_ni       (rd_ni),
      .read_i      (user),
      .raddr_i     (addr_i[6:0]),
      .late_rdata_o(user_rdata)
  );

  // write_clk lags wr_ni, whose rise steps a burst, so a write uses the pointer from before that.
  reg [ExtendedAddrBits-1:0] pointer_q = {ExtendedAddrBits{1'b0}};
  always @(negedge wr_ni) pointer_q <= pointer;

  generate
    if (ClearExtended) begin : g_cleared
      assign extended_waddr = clearing ? clear_addr : pointer_q;
    end else begin : g_spared
      assign extended_waddr = pointer_q;
    end
  endgenerate

  ds1685_ram #(
      .AddrBits(ExtendedAddrBits)
  ) u_extended (
      .write_clk_i (write_clk),
      .write_i     (clearing ? ClearExtended : write_i && data_port),
      .waddr_i     (extended_waddr),
      .wdata_i     (wdata),
      .rd_ni       (rd_ni),
      .read_i      (data_port),
      .raddr_i     (pointer),
      .late_rdata_o(extended_rdata)
  );

  assign late_rdata_o = user_rdata | extended_rdata;
endmodule

`default_nettype wire
