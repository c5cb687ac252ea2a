"""A grammar of small Verilog modules, each with the ports clk, rst, x[7:0], y[7:0] and q[7:0].

`rst` is free of glitches, and nothing else moves as `clk` rises. In an idiom, <E> stands for any
expression of x and y.
"""
import re
from random import Random

Signal = tuple[str, int]  # Its name, and its bits, which count down to 0.
INPUTS = [("x", 8), ("y", 8)]

IDIOMS = [
    # Counters and registers.
    "reg [7:0] c; assign q = c; always @(posedge clk or posedge rst) if (rst) c <= 8'h58;\n"
    "  else if (c[3:0] >= 9) begin c[3:0] <= 0; c[7:4] <= c[7:4] == 5 ? 0 : c[7:4] + 1; end else c <= c + 1'b1;",
    "integer n = -3; always @(posedge clk) if (n > 20) n <= -x; else n <= n + y[1:0]; assign q = n / 3 + n % 5;",
    "reg [7:0] c = 0; always @(posedge clk) begin c = c + <E>; if (c > 200) c = c - 77; end assign q = c;",
    "reg [99:0] w = {4{25'h1234567}}; always @(posedge clk) w <= {w[91:0], x} + (w >> y[5:0]);\n"
    "  assign q = w[67:60] ^ w[{y[3:0], 2'b0} +: 8];",
    "reg [63:0] s; always @(posedge clk) s[x[5:0]] <= y[0]; assign q = s[8 * y[3:1] + 7 -: 8];",
    "reg [0:7] up; reg [11:4] off; always @(posedge clk) begin up <= <E>; up[y[2:0]] <= x[0]; off <= up; end\n"
    "  assign q = {up[1:3], up[x[7:5]], up[6:7], off[9:8]};",
    "reg [3:0] a, b; always @(posedge clk) begin {a, b} <= {b, a} + x; if (y[0]) a[1] <= y[1]; end assign q = {a, b};",
    "reg [7:0] r; initial r = 8'ha5; always @(negedge clk) r <= {r[0], r[7:1]} ^ {8{r[3]}} & 8'h1c; assign q = r;",
    "reg [7:0] r; always @(posedge clk) r <= #1 <E>; assign q = r;",
    "reg [3:0] r, s; always @x #3 r = x; always @(y) s = #2 y; assign q = {r, s};",
    # Clocks and resets.
    "reg [2:0] d; reg [4:0] n; always @(posedge clk) d[0] <= !d[0]; always @(negedge d[0]) d[1] <= !d[1];\n"
    "  always @(negedge d[1]) d[2] <= !d[2]; always @(posedge d[2]) n <= n + 1; assign q = {n, d};",
    "reg half; reg [7:0] a, b; always @(posedge clk) begin half <= !half; a <= <E>; end\n"
    "  always @(posedge half) b <= a; assign q = b;",
    "reg open; reg [7:0] r; always @(negedge clk) open <= !open; wire gated = clk & open;\n"
    "  always @(posedge gated) r <= r + x; assign q = r;",
    "reg [7:0] up, down; always @(posedge clk) up <= down + x; always @(negedge clk) down <= up ^ 8'h35;\n"
    "  assign q = up ^ down;",
    "reg [7:0] n; always @(posedge clk or negedge clk) n <= n + 3; assign q = n;",
    "reg set; reg [7:0] r; always @(posedge clk) set <= &x[1:0]; wire clear_n = !rst;\n"
    "  always @(negedge clk, posedge set, negedge clear_n) if (!clear_n) r <= 0; else if (set) r <= 255; else r <= r + 5;\n"
    "  assign q = r;",
    "reg [7:0] r, kept; always @(posedge clk or posedge rst) if (rst) r <= 8'h81; else begin r <= <E>; kept <= r; end\n"
    "  assign q = r - kept;",
    "reg [2:0] s; reg [7:0] n; always @(posedge clk) begin s <= {s, x[0]}; if (s[2:1] == 2'b01) n <= n + y; end\n"
    "  assign q = n;",
    "reg flag, seen; always @(posedge clk or posedge seen) if (seen) flag <= 0; else flag <= x[0];\n"
    "  always @(negedge clk) seen <= flag; assign q = {flag, seen};",
    # Latches.
    "reg [7:0] l; always @* if (!clk) l = <E>; reg [7:0] s; always @* if (clk) s = l; assign q = s;",
    "reg [7:0] l; reg open; always @(posedge clk) open <= y[0];\n"
    "  always @(open or x or rst) if (open) l <= rst ? 8'd3 : x; assign q = l;",
    # Memories.
    "reg [7:0] m[0:15]; reg [7:0] r; always @(posedge clk) begin if (y[7]) m[x[3:0]] <= <E>; r <= m[y[3:0]]; end\n"
    "  assign q = r + m[x[7:4]];",
    "reg [3:0] m[0:1][0:3]; always @(posedge clk) m[x[0]][x[2:1]] <= y; assign q = {m[1][y[1:0]], m[y[2]][2]};",
    "reg [7:0] m[0:3]; integer i; always @(posedge clk) begin m[0] <= x; for (i = 3; i > 0; i = i - 1) m[i] <= m[i-1];\n"
    "    if (y[0]) m[y[2:1]][7:4] <= y[7:4]; end assign q = m[3];",
    "reg [7:0] m[0:9], r; always @(posedge clk) if (x[3:0] < 10) begin m[x[3:0]] <= y; r <= m[x[3:0]]; end assign q = r;",
    "wire [7:0] tap[0:3]; assign tap[0] = x, tap[1] = tap[0] + y, tap[2] = <E>, tap[3] = ~tap[1]; assign q = tap[y[1:0]];",
    "wire [0:7] up = x; wire [11:4] off = y; assign q = {off[x[2:0] + 4], up[x[1:0] +: 2]};",
    "reg [7:0] m[11:4]; integer i; always @(posedge clk or posedge rst)\n"
    "    if (rst) for (i = 4; i < 12; i = i + 1) m[i] <= i * 9; else m[4 + x[2:0]][y[2:0]] <= y[3];\n"
    "  assign q = m[y[7:5] + 4];",
    "logic [3:0][1:0] p; always_ff @(posedge clk) p[x[1:0]] <= y[1:0]; assign q = p;",
    # State machines.
    "localparam A = 3'b001, B = 3'b010, C = 3'b100; reg [2:0] s = A, next;\n"
    "  always @* begin next = s; case (1'b1) s[0]: if (x[0]) next = B; s[1]: next = x[1] ? A : C; s[2]: next = A; endcase end\n"
    "  always @(posedge clk) s <= rst ? A : next; assign q = s;",
    "typedef enum logic [1:0] {IDLE, RUN, DONE} state_t; state_t s; logic [5:0] n;\n"
    "  always_ff @(posedge clk) case (s) IDLE: if (x[0]) s <= RUN; RUN: begin n <= n + 1; if (y[0]) s <= DONE; end\n"
    "    default: s <= IDLE; endcase assign q = {s, n};",
    "reg [7:0] r; always @* casez (x) 8'b1???_???0: r = y; 8'b?1??_????, 8'b???1_?1??: r = <E>; default: r = 7; endcase\n"
    "  assign q = r;",
    "reg [7:0] r; always @* casex ({x[1:0], y[0]}) 3'b1x1: r = 1; 3'bx10: r = x; 3'b0xx: r = y; default: r = 9; endcase\n"
    "  assign q = r;",
    'reg [15:0] s = "go"; always @(posedge clk) case (s) "go": if (x[0]) s <= "no"; default: s <= "go"; endcase\n'
    "  assign q = s[15:8];",
    # Functions, tasks and loops.
    "function [7:0] bcd(input [7:0] v); bcd = v / 10 * 16 + v % 10; endfunction assign q = bcd(<E>) ^ bcd(y);",
    "function odd(input [55:0] v); integer i; begin odd = 0; for (i = 0; i < 55; i = i + 1) odd = odd ^ v[i] & v[i + 1]; end\n"
    "  endfunction localparam ODD = odd(56'h3); assign q = {ODD, odd({7{x}})};",
    "function automatic integer ones(input [7:0] v); integer i; begin ones = 0;\n"
    "    for (i = 0; i < 8; i = i + 1) ones = ones + v[i]; end endfunction assign q = ones(x) * ones(<E>);",
    "reg [7:0] r; task step(input [7:0] by, inout [7:0] v); v = v + by; endtask\n"
    "  always @(posedge clk) begin step(x, r); if (y[0]) step(3, r); end assign q = r;",
    "reg [7:0] r; task load(input [7:0] v); r <= v; endtask always @(posedge clk) if (x[0]) load(y); else load(r + 1);\n"
    "  assign q = r;",
    "reg [7:0] r; integer i; always @* begin : find r = 8; for (i = 7; i >= 0; i = i - 1) if (x[i] && y[i]) r = i; end\n"
    "  assign q = r;",
    "reg [7:0] r; always @(posedge clk) begin : work r <= x; if (y[0]) disable work; r <= ~y; end assign q = r;",
    "reg [7:0] r; always @(x, y) begin r = x; repeat (y[1:0]) r = r * 3; while (r > 99) r = r - 100; end assign q = r;",
    # Structure, parameters and SystemVerilog.
    "wire [8:0] c; assign c[0] = y[0]; genvar g; generate for (g = 0; g < 8; g = g + 1) begin : bits\n"
    "    xor (q[g], x[g], y[g], c[g]); assign c[g+1] = x[g] & y[g] | c[g] & (x[g] ^ y[g]); end endgenerate",
    "parameter real RATE = 32.768e3; parameter W = $clog2(100); localparam integer N = RATE / 1000; reg [W-1:0] n;\n"
    "  always @(posedge clk) n <= n == N - 1 ? 0 : n + 1; assign q = n;",
    "delayed #(5) one (clk, x[4:0], q[4:0]); delayed two (.clk(clk), .d(y[2:0]), .q(q[7:5])); defparam two.W = 3;",
    "delayed bits[7:0] (clk, x, q);",
    "delayed #(.W(12)) wide (.clk, .d($signed(x[3:0])), .q(q));",
    "typedef struct packed {logic [2:0] a; logic [4:0] b;} pair_t; pair_t p;\n"
    "  always_ff @(posedge clk) begin p.a <= x[2:0] + p.a; p.b <= <E>; end assign q = p;",
    "logic [7:0] r; always_comb begin r = '1; for (int i = 0; i < 4; i++) r += 8'(x >> i); r ^= y; end assign q = r;",
    "byte b; int n; always_ff @(posedge clk) begin b <= x; n <= n + b; end assign q = n >>> 3;",
    "supply1 high; supply0 low; nand (implicit, x[0], high); assign q = {implicit, low, y[5:0]};",
    "reg [7:0] r; always @(posedge clk) r[3:0] <= r[7:4] + x; always @(negedge clk) r[7:4] <= r[3:0] + 1; assign q = r;",
    "reg [7:0] r = 1; genvar g; for (g = 0; g < 8; g = g + 1) always @(posedge clk) if (y[g]) r[g] <= r[(g + 7) % 8] ^ x[g];\n"
    "  assign q = r;",
    "reg [7:0] r; initial r <= 8'h42; always @(posedge clk) if (clk) r <= r + {clk, x[0]}; assign q = r;",
    "reg [1:0] c; reg [5:0] n; always @(posedge clk) c <= c + 1; always @(posedge c) n <= n + 1; assign q = {n, c};",
    "reg [3:0] c, n; always @(posedge clk) c <= c + 1; always @(negedge c[2] or posedge rst) n <= rst ? 4'd9 : n - 1;\n"
    "  assign q = {n, c};",
    "reg turned; reg [7:0] r; always @* turned = !clk; always @(negedge turned) r <= r ^ x; assign q = r;",
    "reg pick; reg [7:0] n; always @(negedge clk) pick <= n[0]; wire chosen = pick ? clk : clk | 1'b0;\n"
    "  always @(posedge chosen) n <= n + 1; assign q = n;",
    "reg awake; reg [7:0] n; initial begin awake = 0; #3333.3 awake = 1; end always @(posedge clk) n <= awake ? n + 1 : 0;\n"
    "  assign q = n;",
    "reg [7:0] r; always begin @(posedge clk) r <= x; @(posedge clk) r <= r + y; end assign q = r;",
    "reg [7:0] m[0:3], held; always @(posedge clk) held <= x; always @(held) m[held[1:0]] = held; assign q = m[y[1:0]];",
    "reg [7:0] m[0:3], r; always @(posedge clk) m[x[1:0]] = y; always @* r = m[y[1:0]] + m[0]; assign q = r;",
    "reg [7:0] m[0:255]; integer i; initial for (i = 0; i < 256; i = i + 1) m[i] = i * 37;\n"
    "  always @(posedge clk) begin m[x] <= y; m[y] <= x; if (rst) for (i = 0; i < 200; i = i + 1) m[i] <= i; end assign q = m[x ^ 1];",
    "wire [71:0] wide = {9{x}} * {y, x, y} / {x, 1'b1}; wire signed [71:0] less = -wide >>> y[6:0]; assign q = wide[40:33] ^ less[70:63];",
    "localparam [7:0] LIMIT = 300; localparam signed [3:0] STEP = -3; parameter NAME = \"DS\"; localparam HALF = LIMIT / 2;\n"
    "  assign q = (x > HALF) + $signed(y) * STEP + NAME[7:0] + $bits(STEP);",
    "reg [7:0] r; always @* case (x[2:0]) 1, 2: r = y; 2: r = 0; y[2:0]: r = 1; 9: r = 2; default: r = x; endcase assign q = r;",
    "wire carry; wire [3:0] sum; assign {carry, sum} = x[3:0] + y[3:0]; wire cut = x + 1; assign q = {cut, carry, sum, x > -1, ~x == 0};",
    "real level; always @(posedge clk) level <= level / 2 + x; assign q = $rtoi(level);",
    "delayed #(8) inner (clk, x, ); assign q = inner.q ^ y;",
    # Vendors' primitives.
    "FDCE #(.INIT(1)) a (.Q(q[0]), .C(clk), .CE(y[0]), .CLR(rst), .D(x[0])); FDRE b (q[1], clk, y[1], x[1], y[2]);\n"
    "  wire global_clk; SB_GB buffer (.USER_SIGNAL_TO_GLOBAL_BUFFER(clk), .GLOBAL_BUFFER_OUTPUT(global_clk));\n"
    "  SB_DFFES c[3:0] (.Q(q[5:2]), .C(global_clk), .E(y[3]), .S(rst), .D(x[5:2]));\n"
    "  SB_CARRY d (.CO(q[6]), .I0(x[6]), .I1(y[6]), .CI(y[7])); LCELL e (.in(x[7]), .out(q[7]));",
]

# Two states may get these wrong, as far as can be told from their form.
HAZARDS = [
    "reg [7:0] m[0:9]; always @(posedge clk) m[x[3:0]] <= y; assign q = m[y[3:0]];",
    "reg [5:0] r; always @(posedge clk) r[x[2:0]] <= y[0]; assign q = r;",
    "wire [11:4] v = x; assign q = v[y[2:0]];",
    "assign q = x[y[2:0] -: 3];",
    "assign q = x[y[2:0] - 1];",
    "assign q = {x[y[7:4]], x[y >> 5]};",
    "reg [7:0] m[0:7]; always @(posedge clk) m[x[3:0]] <= y; assign q = m[y[2:0]];",
    "assign q = $signed(x[0]) ~^ 1 ? x : y;",
    "assign q = x % y[1:0];",
    "assign q = $signed(x[1:0]) ** $signed(y[1:0]);",
    "reg [7:0] r; always @* case (x[1:0]) 0: r = y; 1, 2: r = x; default: r = 'bx; endcase assign q = r;",
    "localparam [7:0] ANY = 8'bx; assign q = x[0] ? y : ANY;",
    "reg [7:0] r = 8'bx; always @(posedge clk) if (x[0]) r <= y; assign q = r;",
    "tri [7:0] bus; assign bus = x[0] ? y : 8'bz, bus = x[1] ? ~y : 8'bz; assign q = bus;",
    "tri0 [7:0] bus = x[0] ? y : 8'bz; assign q = bus;",
    "tri1 [7:0] idle; assign q = x & idle;",
    "wor [7:0] any; assign any = x, any = y; assign q = any;",
    "reg [7:0] r; always @(posedge clk) r <= x[0] ? y : 8'bz; assign q = r;",
    "reg [7:0] r; always @(x) r = x + y; assign q = r;",
    "reg [7:0] r; always @(posedge clk) r <= #170 x; assign q = r;",
    "wire [7:0] #2 late = x; assign q = late ^ x;",
    "delayed #(8) open (.clk(clk), .q(q));",
    "reg [7:0] r; always @(posedge clk) begin : count reg [7:0] n = 5; n = n + 1; r <= n; end assign q = r;",
    "function [7:0] total(input [7:0] v); reg [7:0] sum; begin if (v[0]) sum = v; total = sum; end endfunction\n"
    "  reg [7:0] r; always @(posedge clk) r <= total(x); assign q = r;",
    "function [7:0] some(input [7:0] v); case (v[1:0]) 0: some = 1; 1: some = v; endcase endfunction assign q = some(x);",
    "reg [7:0] r; always @* #3 r = x; assign q = r;",
    "reg [7:0] r; always @(posedge clk) r <= r + x; always @(rst) if (rst) assign r = 0; else deassign r; assign q = r;",
    "reg [7:0] r; always @(posedge clk) r <= r + x; always @(posedge rst) r <= 0; assign q = r; // A race.",
    "reg [7:0] a, b; always @(posedge clk) a = x; always @(posedge clk) b = a; assign q = b; // A race.",
    "reg [7:0] r; always @(posedge clk or posedge rst) r <= r + 1; assign q = r;",
    "reg [7:0] r; always @(posedge clk or posedge rst) if (rst) r <= x; else r <= r + 1; assign q = r;",
    "wire [7:0] w = x; always @(rst) if (rst) force w = 0; else release w; assign q = w;",
    "event done; reg [7:0] n; always @(posedge clk) if (x[0] && $time) -> done; always @(done) n <= n + 1; assign q = n;",
    # Logic that holds its own value, as in a GAL's equations.
    "reg open; always @(posedge clk) open <= y[0]; wire [7:0] l = open ? x : l; assign q = l;",
    "reg set; always @(posedge clk) set <= &x[2:0]; wire l = set | l & !rst; assign q = l;",
    "reg set; always @(posedge clk) set <= &x[2:0]; wire a, b; nor (a, set, b), (b, rst & !set, a); assign q = b;",
    "reg [7:0] r; always @(posedge clk or posedge rst) if (rst) r <= 8'd7; else r <= r + 1;\n"
    "  reg [7:0] n; always @(r[0]) n = n + 1; assign q = n;",
]

HELPERS = """module delayed #(parameter W = 1) (input clk, input [W-1:0] d, output reg [W-1:0] q);
  always @(posedge clk) q <= d;
endmodule
"""


def operand(random: Random, signals: list[Signal]) -> str:
    name, width = random.choice(signals)
    low = random.randrange(width)
    size = random.choice([1, 3, 4, 8, 9, 33])
    return random.choice([
        name, name, name, f"{name}[{low}]", f"{name}[{random.randrange(low, width)}:{low}]", f"$signed({name})",
        f"{size}'{random.choice(['', 's'])}h{random.getrandbits(size):x}"])


def expression(random: Random, signals: list[Signal], depth: int) -> str:
    """Of any width and sign."""
    if depth == 0 or random.random() < 0.15:
        return operand(random, signals)
    a, b, c = (expression(random, signals, depth - 1) for _ in range(3))
    first, second, number = operand(random, signals), operand(random, signals), random.randrange(12)
    binary = random.choice("+ + - - * & | ^ ~^ == != < <= > >= && || ===".split())
    shift = random.choice(["<<", ">>", ">>>", "<<<"])
    return "(" + random.choice([
        f"{a} {binary} {b}", f"{a} {binary} {b}", f"{a} {binary} {b}", f"{a} {binary} {number}", f"{a} ? {b} : {c}",
        f"{a} {shift} {number}", f"{a} {shift} {random.choice('xy')}[{random.randrange(4)}:0]",
        f"{random.choice('- ~ ! & | ^ ~& ~| ~^'.split())}{a}", f"{{{first}, {second}}}", f"{{2{{{first}}}}}",
        f"${random.choice(['signed', 'unsigned'])}({a})", f"{a} {random.choice('/%')} {number + 1}",
        f"{a} {random.choice('/%')} {{y[2:0], 1'b1}}", f"x[{{1'b0, y[1:0]}} +: 3]"]) + ")"


def statement(random: Random, read: list[Signal], written: list[Signal], sign: str, depth: int) -> str:
    """`sign` is = or <=."""
    def inner() -> str:
        return statement(random, read, written, sign, depth - 1)

    name, width = random.choice(written)
    low, value = random.randrange(width), expression(random, read, 2)
    form = random.randrange(5) if depth else -1
    if form == 0:
        return f"begin if ({value}) {inner()} end"
    if form == 1:
        return f"if ({value}) {inner()}\n    else {inner()}"
    if form == 2:
        labels = random.sample(range(8), 4)
        return (f"case ({random.choice('xy')}[2:0]) {labels[0]}: {inner()}\n    {labels[1]}, {labels[2]}: {inner()}\n"
                f"    {random.choice(['default', labels[3]])}: {inner()} endcase")
    if form == 3:
        return f"begin {inner()}\n    {inner()} end"
    targets = [name, name, f"{name}[{low}]", f"{name}[{random.randrange(low, width)}:{low}]"]
    return f"{random.choice(targets + [f'{name}[y[1:0]]'] * (width > 3))} {sign} {value};"


def random_logic(random: Random) -> str:
    """Registers, and combinational logic before and after them."""
    registers = [(f"r{i}", random.choice([1, 4, 7, 8, 16, 32, 40, 65])) for i in range(2)]
    logic = [("t", random.choice([4, 8, 12, 33]))]
    lines = [f"reg {random.choice(['', 'signed '])}[{width - 1}:0] {name};" for name, width in registers + logic]
    known = INPUTS + registers
    lines.append(f"always @* begin t = {expression(random, known, 2)}; {statement(random, known, logic, '=', 1)} end")
    reset = random.choice(["always @(posedge clk)", "always @(posedge clk) if (rst) r0 <= 1; else",
                           "always @(posedge clk or posedge rst) if (rst) {r0, r1} <= -2; else"])
    lines.append(f"{reset} begin r1 <= r1 + t; r0[0] <= r1[0]; {statement(random, known + logic, registers, '<=', 2)} end")
    lines.append(f"assign q = r0 ^ r1 ^ {expression(random, known + logic, 2)};")
    return "\n  ".join(lines)


def bodies(random: Random, has_every_idiom: bool) -> list[str]:
    """Now and then there is a hazard among them."""
    chosen = IDIOMS if has_every_idiom else random.sample(IDIOMS, 5) + random.sample(HAZARDS, int(random.random() < 0.25))
    return [re.sub("<E>", lambda _: expression(random, INPUTS, 2), body) for body in chosen] + [
        random_logic(random) for _ in range(2)]
