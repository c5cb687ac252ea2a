"""A grammar of DS1222 designs in the idioms of other people's Verilog."""
from random import Random

import verilog_blocks

PATTERN = [5, 10, 5, 10, 10, 10, 5, 5, 10, 5, 10, 4, 4, 4, 10, 10]
ROWS = " ".join(f"4'd{n}: want = 4'd{row};" for n, row in enumerate(PATTERN))
WORD = "64'h" + "".join(f"{row:x}" for row in reversed(PATTERN))

# Each gives `a`, the address as cei_n fell.
ADDRESSES = [
    "reg [3:0] a = 0; always @(negedge cei_n) a <= pins;",
    "reg [3:0] a; always @(negedge cei_n) a <= #1 pins;",
    "logic [3:0] a; always_ff @(negedge cei_n) a <= pins;",
    "wire strobe = !cei_n; reg [3:0] a; always @(posedge strobe) a <= pins;",
    "wire [3:0] a; FD_1 hold[3:0] (.Q(a), .C(cei_n), .D(pins));",
    "wire [3:0] a; genvar g; for (g = 0; g < 4; g = g + 1) begin : hold\n"
    "  SB_DFFNE bit_of (.Q(a[g]), .C(cei_n), .D(pins[g])); end",
    "wire [3:0] a; wire strobe; INV turn (strobe, cei_n); DFF hold[3:0] (.d(pins), .clk(strobe), .q(a));",
    "wire [3:0] a; genvar g; for (g = 0; g < 4; g = g + 1) begin : hold falling_flop (a[g], cei_n, pins[g]); end",
]

# The same with a clock, of 25 ns or less.
SAMPLED_ADDRESSES = [
    "reg [3:0] a, early; reg [1:0] idle = 3; always @(posedge clk) begin\n"
    "    idle <= {idle[0], cei_n}; early <= pins; if (idle == 2'b10) a <= early; end",
    "reg [3:0] a; reg busy; always @(negedge clk) begin busy <= !cei_n; if (!cei_n && !busy) a <= pins; end",
]

# Each gives `want`, row n of the pattern.
LOOKUPS = [
    f"localparam [63:0] P = {WORD}; wire [3:0] want = P[4*n +: 4];",
    f"wire [3:0] want = {WORD} >> {{n, 2'b00}};",
    f"reg [3:0] want; always @* case (n) {ROWS} default: want = 4'bx; endcase",
    f"reg [3:0] want; always @(n) case (n) {ROWS} endcase",
    f"reg [3:0] rom [0:15]; integer i; initial for (i = 0; i < 16; i = i + 1) rom[i] = {WORD} >> 4*i;\n"
    "  wire [3:0] want = rom[n];",
    f"function [3:0] row(input [3:0] k); reg [3:0] want; begin case (k) {ROWS} endcase row = want; end\n"
    "  endfunction\n  wire [3:0] want = row(n);",
]

STEP = """begin
      n <= hit ? n + 4'd1 : 4'd0;
      sh <= {sh[2:0], a[0]};
      if (hit && n == 15) %s
    end"""
SELECTION = "sh[3] ? {sh, a[0]} : 5'd0"

# Each gives `on` and `bank`.
STATES = [
    "reg on = 0; reg [3:0] bank = 0;\n  always @(posedge cei_n or negedge pfi_n)\n"
    "    if (!pfi_n) {n, on, bank} <= 0; else " + STEP % f"{{on, bank}} <= {SELECTION};",
    # The reset is active from time 0, and sets the registers to 1.
    "reg [4:0] state_n; wire on; wire [3:0] bank; assign {on, bank} = ~state_n;\n"
    "  wire failed = !pfi_n;\n  always @(posedge failed, posedge cei_n)\n"
    "    if (failed) begin n <= 0; state_n <= 31; end else " + STEP % f"state_n <= ~({SELECTION});",
]

LEVEL = "(cei_n | !on)"
ENABLES = [
    f"assign ceo_n = {LEVEL};",
    f"reg e; always @* e = {LEVEL}; assign ceo_n = e;",
    f"reg e; always @(cei_n or on) e <= #7 {LEVEL}; assign ceo_n = e;",
    f"assign #(3, 9) ceo_n = {LEVEL};",
    "wire off; not #1 (off, on); or #4 (ceo_n, cei_n, off);",
    f"wire line = {LEVEL} ? 1'bz : 1'b0; pullup (line); assign ceo_n = line;",
    f"tri1 line; OPNDRN drain (.in({LEVEL}), .out(line)); assign ceo_n = line;",
    "wire line; assign line = on ? cei_n : 1'bz; assign line = on ? 1'bz : 1'b1; assign ceo_n = line;",
    f"wire line; assign (weak0, weak1) line = 1'b1; assign line = {LEVEL} ? 1'bz : 1'b0; buf (ceo_n, line);",
    f"wire inner; gate pad (.level({LEVEL}), .enable(1'b1), .y(inner)); assign ceo_n = inner;",
    f"SB_IO #(.PIN_TYPE(6'b101001)) pad (.PACKAGE_PIN(ceo_n), .OUTPUT_ENABLE(1'b1), .D_OUT_0({LEVEL}));",
    f"OBUFT pad (.O(ceo_n), .I({LEVEL}), .T(1'b0));",
    "SB_LUT4 #(.LUT_INIT(16'hbbbb)) lut (.O(ceo_n), .I0(cei_n), .I1(on));",
    f"parameter SLOW = 0; if (SLOW) assign #20 ceo_n = {LEVEL}; else assign #8 ceo_n = {LEVEL};",
    f"reg e; always @* case ({{on, cei_n}}) 2: e = 0; 0, 1, 3: e = 1; default: e = 1'bz; endcase assign ceo_n = e;",
]

WRONG_ENABLES = [
    f"wire spare; assign ceo_n = {LEVEL} | spare;",
    "assign ceo_n = on ? cei_n : 1'bx;",
    "assign ceo_n = on ? cei_n : 1'bz;",
    f"wire inner; gate pad (.level({LEVEL}), .enable(on), .y(inner)); assign ceo_n = inner;",
    f"gate pad (.level({LEVEL}), .y(ceo_n));",
    "wire line; assign line = cei_n; assign line = on ? 1'bz : 1'b1; assign ceo_n = line;",
    f"assign #(3, 19) ceo_n = {LEVEL};",
    f"reg e; always @(on) e = {LEVEL}; assign ceo_n = e;",
    f"wire [2:0] levels = {{3{{{LEVEL}}}}}; assign ceo_n = levels[n[1:0]];",
    f"wire [3:0] part; assign part[2:0] = {{3{{{LEVEL}}}}}; assign ceo_n = &part;",
    f"wire [3:0] ratio = pins / n; assign ceo_n = {LEVEL} | ratio[0];",
    f"reg e; always @* if (on) e = cei_n; else e = 1'bz; assign ceo_n = e;",
]

HELPERS = """module gate(input level, enable, output y); assign y = enable ? level : 1'bz; endmodule
primitive falling_flop(q, clock, d);
  output q; reg q; input clock, d;
  table (10) 0 : ? : 0; (10) 1 : ? : 1; (?1) ? : ? : -; (x0) ? : ? : -; ? (??) : ? : -; endtable
endprimitive
"""


def scrambler(bodies: list[str], is_clocked: bool) -> str:
    """A module that feeds these blocks with noise, and folds their outputs into four bits."""
    ports = "(input clk, rst, input [7:0] x, y, output [7:0] q);"
    blocks = "".join(f"module block{i}{ports}\n  {body}\nendmodule\n" for i, body in enumerate(bodies))
    instances = "".join(f"  wire [7:0] q{i}; block{i} b{i} (tick, rst, noise[7:0], noise[15:8], q{i});\n"
                        for i in range(len(bodies)))
    return f"""module scrambler(input clk, cei_n, output [3:0] mix);
  wire tick = {"clk" if is_clocked else "!cei_n"};
  reg [15:0] noise = 16'hace1;
  reg rst = 0;
  always @(posedge cei_n) begin noise <= noise * 16'd25173 + 16'd13849 ^ noise >> 7; rst <= &noise[6:3]; end
{instances}  wire [7:0] all = {" ^ ".join(f"q{i}" for i in range(len(bodies)))};
  assign mix = all[7:4] + all[3:0];
endmodule
{blocks}{verilog_blocks.HELPERS}"""


def design(random: Random, kind: str, is_clocked: bool) -> str:
    """`kind` is correct; faulty; scrambled, with some blocks' noise on the bank outputs and any verdict;
    or complete, which is the same with every idiom that Verilator is to run."""
    is_scrambled = kind in ("scrambled", "complete")
    enables = WRONG_ENABLES if kind == "faulty" else ENABLES[:2] if is_scrambled else ENABLES
    banks = "wire [3:0] mix; scrambler noisy (clk, cei_n, mix); assign bs = bank ^ mix;" if is_scrambled else "assign bs = bank;"
    return f"""module top(input {"clk, " * is_clocked}cei_n, pfi_n, aw, ax, ay, az, output ceo_n, output [4:1] bs);
  {"" if is_clocked else "wire clk = 0;"}
  wire [3:0] pins = {{az, ay, ax, aw}};
  reg [3:0] n{random.choice(["", " = 0"])}, sh;
  {random.choice(ADDRESSES[:-1] if is_scrambled else ADDRESSES + SAMPLED_ADDRESSES * 4 * is_clocked)}
  {random.choice(LOOKUPS)}
  wire hit = a[3:1] == want[3:1] && (n > 10 || a[0] == want[0]);
  {random.choice(STATES)}
  {random.choice(enables)}
  {banks}
endmodule
{HELPERS}{scrambler(verilog_blocks.bodies(random, kind == "complete"), is_clocked) if is_scrambled else ""}"""
