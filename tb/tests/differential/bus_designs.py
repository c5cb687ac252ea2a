"""A grammar of ways to drive and read a shared pin, in both languages.

The designs sit in a DS1216B's socket, and are no watches: each reads back, late, what was written. The
pin dq0 is to be `sent` while `drive` is high, and `heard` is to be its level.
"""
from random import Random

import vhdl_blocks

VERILOG = [
    "assign dq0 = drive ? sent : 1'bz, heard = dq0;",
    "assign dq0 = !drive ? 1'bz : sent ? 1'b1 : 1'b0, heard = dq0;",
    "assign dq0 = drive && sent ? 1'b1 : drive ? 1'b0 : 'bz, heard = dq0;",
    "assign dq0 = drive && !sent ? 1'b0 : 1'bz, heard = dq0 !== 1'b0;",
    "assign dq0 = drive && n[0] ? sent : 1'bz, dq0 = drive && !n[0] ? !sent : 1'bz, heard = dq0;",
    "assign #6 dq0 = drive ? sent : 1'bz; assign heard = dq0;",
    "bufif1 (dq0, sent, drive); buf (heard, dq0);",
    "notif0 (dq0, !sent, !drive); not (heard, dq0);",
    "reg level; always @* if (drive) level = sent; else level = 1'bz; assign dq0 = level, heard = dq0;",
    "wire level = drive ? sent : 1'bz; assign dq0 = level, heard = dq0;",
    "wire [7:0] bus = drive ? {n, sent} : 8'hzz; assign dq0 = bus[0], heard = dq0;",
    "wire spare; assign {spare, dq0} = drive ? {2{sent}} : 2'bzz; assign heard = dq0;",
    "pad io (dq0, sent, drive, heard);",
    "wire [2:0] spare, others; pad #(4) io ({spare, dq0}, {4{sent}}, drive, {others, heard});",
    "nested io (.pin(dq0), .sent, .drive, .heard);",
    "pad one (dq0, sent, drive && n[0], heard), two (dq0, sent, drive && !n[0], );",
    "pad io (dq0, sent, drive, heard); pullup (dq0);",
    "IOBUF io (.IO(dq0), .I(sent), .T(!drive), .O(heard));",
    "BB io (.B(dq0), .I(sent), .T(!drive), .O(heard));",
    "ALT_IOBUF io (.io(dq0), .i(sent), .oe(drive), .o(heard));",
    "TRI io (.in(sent), .oe(drive), .out(dq0)); assign heard = dq0;",
    "SB_IO #(.PIN_TYPE(6'b101001)) io (.PACKAGE_PIN(dq0), .OUTPUT_ENABLE(drive), .D_OUT_0(sent), .D_IN_0(heard));",
    "SB_IO #(.PIN_TYPE(6'b100101), .PULLUP(1)) io (.PACKAGE_PIN(dq0), .OUTPUT_CLK(ce_n), .CLOCK_ENABLE(1'b1),\n"
    "    .OUTPUT_ENABLE(drive), .D_OUT_0(sent), .D_IN_0(heard));",
]
VERILOG_READERS = [
    "always @(posedge we_n) kept <= {kept, heard};",
    "wire strobe = !ce_n && !we_n; always @(negedge strobe) kept <= {kept, heard};",
    "reg last; always @* if (!we_n) last = heard; always @(negedge we_n) kept <= {kept, last};",
    "always @(posedge ce_n) kept <= {kept, kept[3] ^ kept[2] ^ 1'b1}; wire unused = heard;",
]

LOGIC = "signal level : std_logic;"
VHDL = [
    ("", "dq0 <= sent when drive = '1' else 'Z'; heard <= dq0;"),
    ("", "dq0 <= 'Z' when drive = '0' else '1' when sent = '1' else '0'; heard <= to_x01(dq0);"),
    ("", "dq0 <= '0' when (drive and not sent) = '1' else 'Z'; heard <= '0' when dq0 = '0' else '1';"),
    ("", "with drive select dq0 <= sent when '1', 'Z' when others; heard <= dq0;"),
    ("", "dq0 <= sent when (drive and n(0)) = '1' else 'Z'; dq0 <= not sent when (drive and not n(0)) = '1' else 'Z';\n"
         "  heard <= dq0;"),
    ("", "dq0 <= sent after 6 ns when drive = '1' else 'Z' after 4 ns; heard <= dq0;"),
    ("", "process (drive, sent, n) begin dq0 <= 'Z'; if drive = '1' then case n(1 downto 0) is when \"00\" => dq0 <= '1';\n"
         "    when \"01\" => null; when others => dq0 <= sent; end case; end if; end process; heard <= dq0;"),
    ("", "process (drive, sent, dq0) begin if drive = '1' then dq0 <= sent; heard <= '0'; else dq0 <= 'Z'; heard <= dq0; end if;\n"
         "  end process;"),
    (LOGIC, "level <= sent when drive = '1' else 'Z'; dq0 <= level; heard <= dq0;"),
    (LOGIC, "process (ce_n, oe_n) begin if oe_n = '1' then level <= 'Z'; elsif falling_edge(ce_n) then level <= sent; end if;\n"
            "  end process; dq0 <= level when we_n = '1' else 'Z'; heard <= dq0;"),
    (f"signal wide : {vhdl_blocks.BYTE};",
     "wide <= std_logic_vector(n) & sent when drive = '1' else (others => 'Z'); dq0 <= wide(0); heard <= dq0;"),
    ("", "io : entity work.pad port map (dq0, sent, drive, heard);"),
    ("", "io : entity work.nested port map (pins(0) => dq0, pins(1) => spare, sent => sent, drive => drive, heard => heard);"),
    (LOGIC, "level <= not drive; io : IOBUF port map (IO => dq0, I => sent, T => level, O => heard);"),
    ("component SB_IO generic (PIN_TYPE : bit_vector(5 downto 0));\n"
     "    port (PACKAGE_PIN : inout std_logic; OUTPUT_ENABLE, D_OUT_0 : in std_logic; D_IN_0 : out std_logic); end component;",
     "io : SB_IO generic map (\"101001\") port map (dq0, drive, sent, heard);"),
]
VHDL_READERS = [
    "kept <= kept(2 downto 0) & heard when rising_edge(we_n);",
    "process (we_n) begin if rising_edge(we_n) then kept <= kept(2 downto 0) & dq0; end if; end process;",
    "kept <= kept(2 downto 0) & (kept(3) xnor kept(2)) when rising_edge(ce_n);",
]


def verilog(random: Random) -> str:
    return f"""module top(input ce_n, oe_n, we_n, rst_n, vcc_ok, output ceo_n, inout dq0);
  reg [3:0] kept;
  reg [6:0] n;
  wire heard, sent = kept[n[1:0]] ^ n[2], drive = !ce_n && !oe_n && we_n;
  always @(posedge ce_n) n <= n + 1;
  assign ceo_n = ce_n;
  {random.choice(VERILOG)}
  {random.choice(VERILOG_READERS)}
endmodule
module pad #(parameter W = 1) (inout [W-1:0] pin, input [W-1:0] sent, input drive, output [W-1:0] heard);
  assign pin = drive ? sent : {{W{{1'bz}}}}, heard = pin;
endmodule
module nested(inout pin, input sent, drive, output heard); pad inner (.*); endmodule
"""


def vhdl(random: Random) -> str:
    declarations, statements = random.choice(VHDL)
    return f"""library ieee;
use ieee.std_logic_1164.all;
entity pad is port (pin : inout std_logic; sent, drive : in std_logic; heard : out std_logic); end;
architecture rtl of pad is begin pin <= sent when drive = '1' else 'Z'; heard <= pin; end;
library ieee;
use ieee.std_logic_1164.all;
entity nested is port (pins : inout std_logic_vector(1 downto 0); sent, drive : in std_logic; heard : out std_logic); end;
architecture rtl of nested is begin inner : entity work.pad port map (pins(0), sent, drive, heard); pins(1) <= 'Z'; end;
library ieee, unisim;
use ieee.std_logic_1164.all, ieee.numeric_std.all, unisim.vcomponents.all;
entity top is port (ce_n, oe_n, we_n, rst_n, vcc_ok : in std_logic; ceo_n : out std_logic; dq0 : inout std_logic); end;
architecture rtl of top is
  signal kept : std_logic_vector(3 downto 0);
  signal n : unsigned(6 downto 0);
  signal heard, sent, drive, spare : std_logic;
  {declarations}
begin
  sent <= kept(to_integer(n(1 downto 0))) xor n(2);
  drive <= not ce_n and not oe_n and we_n;
  n <= n + 1 when rising_edge(ce_n);
  ceo_n <= ce_n;
  {statements}
  {random.choice(VHDL_READERS)}
end;
"""
