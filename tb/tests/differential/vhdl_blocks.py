"""A grammar of small VHDL entities, with the ports of those in verilog_blocks.

Each is a pair: its declarations, and its statements. `a` and `b` are x and y as unsigned. In an idiom,
<E> stands for any unsigned byte made from those, and CLOCKED ... END for a process's frame.
"""
import re
from random import Random

Body = tuple[str, str]
BYTE = "std_logic_vector(7 downto 0)"
R = "signal r : byte;"
SHOW = " q <= std_logic_vector(r);"

IDIOMS = [
    # Counters and integers.
    (R, "process (clk, rst) begin if rst = '1' then r <= x\"58\"; elsif rising_edge(clk) then\n"
        "    if r(3 downto 0) >= 9 then r <= (r(7 downto 4) + 1) & x\"0\"; else r <= r + 1; end if; end if; end process;" + SHOW),
    ("signal n : integer range -20 to 40;", "CLOCKED if n > 20 then n <= -to_integer(a(3 downto 0)); else n <= n + 7; end if; END\n"
     "  q <= std_logic_vector(to_signed(n / 4 + n mod 8 + n rem 4, 8));"),
    ("signal n : integer range -128 to 127;", "n <= to_integer(signed(x));\n"
     "  q <= std_logic_vector(to_signed(n / 3 + n mod 5 - n rem 7 + abs n / 8, 8));"),
    ("signal n : integer range 1 to 12;", "CLOCKED if n = 12 then n <= 1; elsif x(0) = '1' then n <= n + 1; end if; END\n"
     "  with n select q <= x\"30\" when 4 | 6 | 9 | 11, x\"28\" when 2, x\"31\" when 7 to 8, y when others;"),
    ("signal n : natural;", "CLOCKED n <= (n * 5 + to_integer(a)) mod 1000; END\n"
     "  q <= std_logic_vector(to_unsigned(n / 100, 4) & to_unsigned(n mod 10, 4));"),
    (R, "process (clk) variable v : byte := x\"11\"; begin if rising_edge(clk) then r <= v; v := v + <E>;\n"
        "    if v > 200 then v := v - 77; end if; end if; end process;" + SHOW),
    ("", "process (clk) variable v : byte; begin if rising_edge(clk) then v := v + a; end if;\n"
         "    q <= std_logic_vector(v); end process;"),
    # Vectors.
    ("signal w : unsigned(99 downto 0) := x\"8123456789abcdef012345678\";",
     "CLOCKED w <= (w(91 downto 0) & a) + shift_right(w, to_integer(b(5 downto 0))); END\n"
     "  q <= std_logic_vector(w(67 downto 60) xor w(99 downto 92));"),
    ("signal s : std_logic_vector(63 downto 0) := x\"5ca33ac55ca33ac5\"; signal i : natural range 0 to 7;",
     "CLOCKED s(to_integer(a(5 downto 0))) <= y(0); END i <= to_integer(b(3 downto 1)); q <= s(8 * i + 7 downto 8 * i);"),
    ("signal s : std_logic_vector(31 downto 0); signal i : natural range 0 to 3;",
     "i <= to_integer(b(1 downto 0)); CLOCKED s(8 * i + 7 downto 8 * i) <= x; END q <= s(19 downto 12);"),
    ("signal up : std_logic_vector(0 to 7); signal off : std_logic_vector(11 downto 4);",
     "CLOCKED up <= x; up(to_integer(b(2 downto 0))) <= y(7); off <= up; END\n"
     "  q <= up(1 to 3) & off(to_integer(a(2 downto 0)) + 4) & up(to_integer(a(1 downto 0)) to to_integer(a(1 downto 0)) + 1)\n"
     "    & off(9 downto 8);"),
    ("signal up : std_logic_vector(2 to 17);", "CLOCKED up(2 + 4 * to_integer(b(1 downto 0)) to 5 + 4 * to_integer(b(1 downto 0)))\n"
     "    <= x(3 downto 0); END q <= up(4 to 11);"),
    ("type place is record i : natural range 0 to 3; end record; signal p : place; signal s : std_logic_vector(23 downto 0);",
     "p.i <= to_integer(b(1 downto 0)); s <= x & y & not x;\n"
     "  q <= s(p.i + 4 downto p.i + 1) & s(4 * (p.i + 2) - 1 downto (p.i + 1) * 4);"),
    ("function part(v : byte; k : integer) return unsigned is begin return v(k + 4 downto k + 1); end;",
     "process (a, b) variable i : integer; begin i := to_integer(b(1 downto 0));\n"
     "    q <= std_logic_vector(part(a, i) & a(7 - i downto 4 - i)); end process;"),
    (R + " alias high : unsigned(3 downto 0) is r(7 downto 4); alias low : unsigned(0 to 3) is r(3 downto 0);",
     "CLOCKED high <= low + 1; low(to_integer(a(1 downto 0))) <= y(0); END" + SHOW),
    ("signal c, d, e : std_logic;", "(c, d, e) <= x(2 downto 0); q <= (7 => c, 5 downto 4 => d, 2 => e, others => '0');"),
    ("", "q <= x when std_match(x, \"1--0----\") else y when x(3 downto 0) < y(3 downto 0) else not x;"),
    # A constant for the whole, and other values for its parts.
    (R, "process (clk, rst) begin if rst = '1' then r <= x\"c5\"; elsif rising_edge(clk) then\n"
        "    if y(0) = '1' then r(7 downto 3) <= a(4 downto 0); end if; r(1) <= y(1); end if; end process;" + SHOW),
    (f"constant idle : {BYTE} := x\"1d\";", "process (x, y) begin q <= idle; if y(0) = '1' then q(6 downto 4) <= x(2 downto 0);\n"
     "    elsif y(1) = '1' then q <= (0 => '1', others => '0'); end if; end process;"),
    (R, "process (a) variable v : byte; begin v := x\"72\"; if a(0) = '1' then v(2) := a(1); end if; r <= v; end process;" + SHOW),
    ("function mark(v : byte) return byte is variable t : byte := x\"e4\"; begin if v(0) = '1' then t(1 downto 0) := v(2 downto 1);\n"
     "    end if; return t; end;", "q <= std_logic_vector(mark(a));"),
    ("type regs is record on_air : boolean; v : byte; end record; constant first : regs := (true, x\"2b\"); signal r : regs;",
     "CLOCKED if rst = '1' then r <= first; elsif r.on_air then r.v(5 downto 4) <= a(1 downto 0); end if; END\n"
     "  q <= std_logic_vector(r.v);"),
    ("type ram is array (0 to 1) of byte; signal m : ram;",
     "CLOCKED if rst = '1' then m <= (others => x\"4e\"); else m(0)(2) <= x(0); m(1)(7 downto 5) <= a(3 downto 1); end if; END\n"
     "  q <= std_logic_vector(m(0) + m(1));"),
    ("signal r : byte := x\"9b\";", "CLOCKED r(2) <= x(0); r(6 downto 5) <= a(2 downto 1); END q <= std_logic_vector(r + b);"),
    # Clocks and resets.
    ("signal d : unsigned(2 downto 0); signal n : unsigned(4 downto 0);",
     "d(0) <= not d(0) when rising_edge(clk); d(1) <= not d(1) when falling_edge(d(0));\n"
     "  d(2) <= not d(2) when falling_edge(d(1)); n <= n + 1 when rising_edge(d(2)); q <= std_logic_vector(n & d);"),
    (R + " signal half : std_logic; signal t : byte;",
     "CLOCKED half <= not half; t <= <E>; END r <= t when rising_edge(half);" + SHOW),
    (R + " signal ajar, gated : std_logic;",
     "ajar <= not ajar when falling_edge(clk); gated <= clk and ajar; r <= r + a when rising_edge(gated);" + SHOW),
    (R + " signal t : byte;", "process (clk) begin if rising_edge(clk) then r <= t + a; end if;\n"
     "    if falling_edge(clk) then t <= r xor x\"35\"; end if; end process;" + SHOW),
    (R, "process (clk) begin if rising_edge(clk) and x(0) = '1' then r <= <E>; end if; end process;" + SHOW),
    (R, "process (clk, y) begin if y(0) = '1' then if clk'event and clk = '1' then r <= r + a; end if; end if; end process;" + SHOW),
    (R + " signal set : std_logic;", "CLOCKED set <= x(0) and x(1); END process (clk, rst, set) begin if rst = '1' then r <= x\"00\";\n"
     "    elsif set = '1' then r <= x\"ff\"; elsif falling_edge(clk) then r <= r + 5; end if; end process;" + SHOW),
    (R + " signal t : byte;", "process (clk, rst) begin if rst = '1' then t <= x\"81\"; elsif rising_edge(clk) then\n"
     "    t <= <E>; r <= r + t; end if; end process;" + SHOW),
    (R, "process (clk, rst) begin if rising_edge(clk) then r <= r + a; end if;\n"
        "    if rst = '1' then r <= x\"92\"; end if; end process;" + SHOW),
    (R, "process (clk, rst, a) begin if rst = '1' then r <= a; elsif rising_edge(clk) then r <= r - 1; end if; end process;" + SHOW),
    (R, "process begin wait until clk = '1'; r <= r + <E>; end process;" + SHOW),
    ("signal flag, seen : std_logic;", "flag <= '0' when seen = '1' else x(0) when rising_edge(clk);\n"
     "  seen <= flag when falling_edge(clk); q <= (1 => flag, 0 => seen, others => '0');"),
    # Latches.
    (R + " signal ajar : boolean; signal t : byte;", "CLOCKED ajar <= y(0) = '1'; END t <= a when falling_edge(clk) and not ajar;\n"
     "  r <= t when ajar;" + SHOW),
    (R + " signal t : byte;", "CLOCKED t <= a; END process (t) begin case t(1 downto 0) is when \"00\" => r <= t;\n"
     "    when \"01\" => r(3 downto 0) <= t(7 downto 4); when others => null; end case; end process;" + SHOW),
    # Logic that holds its own value, as in a GAL's equations.
    ("signal r : byte := x\"c3\"; signal ajar : std_logic;",
     "CLOCKED ajar <= y(0); END r <= x\"5a\" when ajar = '1' else x\"11\" when rst = '1' else r;" + SHOW),
    ("signal set, l : std_logic;", "CLOCKED set <= x(0) and x(1); END l <= set or (l and not rst); q <= (others => l);"),
    # Memories.
    (R + " type ram is array (0 to 15) of byte; signal m : ram;",
     "CLOCKED if y(7) = '1' then m(to_integer(a(3 downto 0))) <= <E>; end if; r <= m(to_integer(b(3 downto 0))); END\n"
     "  q <= std_logic_vector(r + m(to_integer(a(7 downto 4))));"),
    ("type ram is array (11 downto 4) of byte; signal m : ram := (5 => x\"12\", 9 => x\"34\", others => x\"56\");",
     "CLOCKED m(4 + to_integer(a(2 downto 0)))(to_integer(b(2 downto 0))) <= y(3); END\n"
     "  q <= std_logic_vector(m(to_integer(b(7 downto 5)) + 4));"),
    ("type ram is array (0 to 3) of byte; signal m : ram;",
     "process (clk, rst) begin if rst = '1' then m <= (others => x\"33\"); elsif rising_edge(clk) then\n"
     "    m(to_integer(b(1 downto 0))) <= a; m(2)(0) <= y(7); end if; end process; q <= std_logic_vector(m(to_integer(a(1 downto 0))));"),
    (R + " type ram is array (0 to 3) of byte;", "process (clk) variable m : ram; begin if rising_edge(clk) then\n"
     "    if x(7) = '1' then m(to_integer(a(1 downto 0))) := b; end if; r <= m(to_integer(b(1 downto 0))); end if; end process;" + SHOW),
    ("type ram is array (0 to 7) of byte; signal m : ram;",
     "CLOCKED if y(0) = '1' then m(to_integer(a(2 downto 0)))(7 downto 4) <= b(7 downto 4); end if;\n"
     "    if y(1) = '1' then m(to_integer(a(5 downto 3)))(3 downto 0) <= b(5 downto 2); end if; END\n"
     "  q <= std_logic_vector(m(to_integer(b(2 downto 0))));"),
    ("type ram is array (0 to 3) of byte; signal m : ram;",
     "CLOCKED m <= a & m(0 to 2); if y(0) = '1' then m(to_integer(b(2 downto 1))) <= b; end if; END q <= std_logic_vector(m(3));"),
    ("type grid is array (0 to 1, 3 downto 0) of unsigned(3 downto 0); signal m : grid;",
     "CLOCKED m(to_integer(a(0 downto 0)), to_integer(a(2 downto 1))) <= b(3 downto 0); END\n"
     "  q <= std_logic_vector(m(1, to_integer(b(1 downto 0))) & m(to_integer(b(2 downto 2)), 2));"),
    ("type days is array (1 to 8) of integer range 28 to 31; constant last : days := (31, 28, 31, 30, 31, 30, 31, 29);",
     "q <= std_logic_vector(to_unsigned(last(to_integer(a(2 downto 0)) + 1), 8));"),
    ("constant text : string(1 to 4) := \"DS12\";",
     "q <= std_logic_vector(to_unsigned(character'pos(text(to_integer(a(1 downto 0)) + 1)), 8));"),
    (R, "CLOCKED r(to_integer(a(2 downto 0))) <= y(0); if y(1) = '1' then r(to_integer(a(5 downto 3))) <= y(2); end if; END" + SHOW),
    (R, "process (clk, rst) begin if rst = '1' then r <= x\"a5\"; elsif rising_edge(clk) then\n"
        "    if y(1) = '1' then r(to_integer(a(2 downto 0))) <= y(0); end if; end if; end process;" + SHOW),
    (R, "process (clk) variable v : byte; begin if rising_edge(clk) then v(to_integer(a(2 downto 0))) := y(0); r <= v; end if;\n"
        "  end process;" + SHOW),
    # State machines and records.
    ("type state is (idle, run, done); signal s, following : state;",
     "process (s, x) begin following <= s; case s is when idle => if x(0) = '1' then following <= run; end if;\n"
     "    when run => following <= done; when others => following <= idle; end case; end process;\n"
     "  CLOCKED s <= following; END q <= std_logic_vector(to_unsigned(state'pos(s), 8));"),
    ("type day is (mon, tue, wed, thu, fri); type plan is array (day) of byte; signal d : day := wed; signal p : plan;",
     "CLOCKED p(d) <= a; if d >= fri then d <= day'left; else d <= day'val(day'pos(d) + 1); end if; END\n"
     "  q <= std_logic_vector(p(tue) + p(d));"),
    ("type regs is record n : natural range 0 to 9; flag : boolean; v : byte; end record; signal r, rin : regs;",
     "process (r, a, b) variable v : regs; begin v := r; v.flag := r.n = 9; if v.flag then v.n := 0; v.v := <E>;\n"
     "    else v.n := r.n + 1; v.v(r.n mod 8) := a(0); end if; rin <= v; end process; CLOCKED r <= rin; END q <= std_logic_vector(r.v);"),
    ("type pair is record high, low : unsigned(3 downto 0); end record; type pairs is array (0 to 3) of pair; signal p : pairs;",
     "CLOCKED p(to_integer(a(1 downto 0))).low <= b(3 downto 0); p(to_integer(a(3 downto 2))).high <= p(1).low; END\n"
     "  q <= std_logic_vector(p(to_integer(b(1 downto 0))).high & p(3).low);"),
    # Subprograms and loops.
    ("function first(v : byte) return natural is begin for i in v'range loop if v(i) = '1' then return i; end if; end loop;\n"
     "    return 8; end;", "q <= std_logic_vector(to_unsigned(first(a and b), 8));"),
    ("function flip(v : byte; k : natural) return byte is variable t : byte := v; begin t(k) := not v(k); return t; end;",
     "q <= std_logic_vector(flip(<E>, to_integer(b(2 downto 0))));"),
    ("function reverse(v : std_logic_vector) return std_logic_vector is variable t : std_logic_vector(v'reverse_range);\n"
     "  begin for i in v'range loop t(i) := v(i); end loop; return t; end;", "q <= reverse(x(6 downto 2)) & reverse(y(2 downto 0));"),
    (R + " procedure count(signal v : inout unsigned; last : natural; carry : out boolean) is begin carry := v >= last;\n"
     "    if v >= last then v <= (v'range => '0'); return; end if; v <= v + 1; end;",
     "process (clk) variable carry : boolean; begin if rising_edge(clk) then count(r(3 downto 0), 9, carry);\n"
     "    if carry then count(r(7 downto 4), 5, carry); end if; end if; end process;" + SHOW),
    (R, "process (a, b) variable n : byte; begin n := x\"00\"; for i in 0 to 7 loop next when a(i) = '0'; n := n + i;\n"
        "    exit when b(i) = '1'; end loop; r <= n; end process;" + SHOW),
    (R, "process (a) variable v : unsigned(15 downto 0); begin v := x\"00\" & a; for i in 1 to 8 loop\n"
        "    if v(11 downto 8) > 4 then v(11 downto 8) := v(11 downto 8) + 3; end if; v := v sll 1; end loop; r <= v(15 downto 8);\n"
        "  end process;" + SHOW),
    ("function days(month : integer; leap : boolean) return integer is begin case month is when 2 => if leap then return 29; end if;\n"
     "    return 28; when 4 | 6 | 9 | 11 => return 30; when others => null; end case; return 31; end;",
     "q <= std_logic_vector(to_unsigned(days(to_integer(a(3 downto 0)), y(0) = '1'), 8));"),
    ("function parity(v : unsigned) return std_logic is begin if v'length = 1 then return v(v'low); end if;\n"
     "    return v(v'high) xor parity(v(v'high - 1 downto v'low)); end;", "q <= (0 => parity(a), 1 => parity(b(5 downto 2)), others => '1');"),
    (R, "CLOCKED for i in r'range loop if i = to_integer(a(2 downto 0)) then r(i) <= y(i); elsif i > b(2 downto 0) then\n"
        "    r(i) <= not r(7 - i); end if; end loop; END" + SHOW),
    (R + " procedure clear(signal v : out byte) is begin v <= x\"d1\"; end;",
     "CLOCKED if rst = '1' then clear(r); else r(2) <= x(0); end if; END" + SHOW),
    # Several processes.
    (R, "CLOCKED r(3 downto 0) <= r(7 downto 4) + a(3 downto 0); END r(7 downto 4) <= r(3 downto 0) + 1 when falling_edge(clk);" + SHOW),
    ("type bank is array (0 to 3) of byte; signal m : bank;", "each : for i in m'range generate process (clk, rst) begin\n"
     "    if rst = '1' then m(i) <= to_unsigned(i * 7, 8); elsif rising_edge(clk) then if a(1 downto 0) = i then m(i) <= b; end if; end if;\n"
     "  end process; end generate; q <= std_logic_vector(m(to_integer(b(1 downto 0))));"),
    (R + " type ram is array (1 to 12) of byte; signal m : ram := (others => x\"07\"); signal i : integer range 1 to 12 := 5;",
     "CLOCKED i <= i mod 12 + 1; m(i) <= a; END process (clk, rst) begin if rst = '1' then r <= x\"00\";\n"
     "    elsif falling_edge(clk) then if i /= 3 then r <= m(13 - i); end if; end if; end process;" + SHOW),
    (R + " type ram is array (0 to 31) of byte; signal m : ram; signal i : unsigned(4 downto 0);",
     "CLOCKED if y(7) = '1' then m(to_integer(a(4 downto 0))) <= b; elsif y(6) = '1' then m(to_integer(b(4 downto 0))) <= r;\n"
     "    else r <= m(to_integer(i)); end if; i <= a(7 downto 3); END q <= std_logic_vector(m(to_integer(i)) + r);"),
    (R + " type ram is array (0 to 15) of byte; signal m : ram;",
     "process (clk, rst) begin if rst = '1' then r <= x\"10\"; elsif rising_edge(clk) then m(to_integer(a(3 downto 0))) <= b;\n"
     "    m(10) <= m(10) + 1; r <= m(to_integer(b(3 downto 0))); end if; end process;" + SHOW),
    (R + " type ram is array (0 to 15) of byte; signal m : ram;",
     "process (clk, rst) begin if rst = '1' then r <= x\"10\"; elsif rising_edge(clk) then m(to_integer(a(3 downto 0))) <= b;\n"
     "    r <= m(to_integer(b(3 downto 0))); end if; end process;" + SHOW),
    ("type counts is array (-2 to 1) of integer range -8 to 7; signal m : counts := (others => -3);",
     "CLOCKED m(to_integer(signed(x(1 downto 0)))) <= to_integer(signed(y(3 downto 0))); END\n"
     "  q <= std_logic_vector(to_signed(m(to_integer(signed(y(1 downto 0)))) * m(-1), 8));"),
    (R + " type rom is array (0 to 3) of byte; constant table : rom := (x\"12\", x\"b4\", x\"5e\", x\"79\");",
     "CLOCKED r <= r(6 downto 0) & table(to_integer(a(1 downto 0)))(to_integer(b(2 downto 0))); END" + SHOW),
    ("constant pattern : std_logic_vector(0 to 63) := x\"c53aa35cc53aa35d\"; signal i : integer range 0 to 63;",
     "CLOCKED i <= (i + 5) mod 64; END q <= (0 => pattern(i), 1 => pattern(63 - i), others => '0');"),
    ("constant period : time := 20 ns; constant rate : real := 32.768e3; constant last : natural := integer(rate / 1000.0) + 1 us / period;\n"
     "  signal n : natural range 0 to last := last;", "CLOCKED if n = 0 then n <= last; else n <= n - 1; end if; END\n"
     "  q <= std_logic_vector(to_unsigned(n, 8)) when n < 300 and n > -1 else x\"00\";"),
    ("signal s : signed(11 downto 0);", "s <= signed(x) * signed(y(3 downto 0));\n"
     "  q <= std_logic_vector(resize(s / 4, 8) + resize(s sra 9, 8) + shift_right(signed(x), 11) - 100 + signed(y) / (-3));"),
    ("signal on_air, b1 : boolean; signal k : bit;", "on_air <= (a > b) xor (x(0) = y(0)); CLOCKED b1 <= on_air and not b1; k <= k xnor to_bit(x(1)); END\n"
     "  q <= x when b1 else (0 => to_stdulogic(k), others => '0');"),
    # Structure, and VHDL-2008.
    ("signal c : std_logic_vector(8 downto 0);", "c(0) <= y(0); bits : for i in 0 to 7 generate q(i) <= x(i) xor y(i) xor c(i);\n"
     "    odd : if i mod 2 = 1 generate c(i + 1) <= x(i) and c(i); end generate;\n"
     "    even : if i mod 2 = 0 generate c(i + 1) <= y(i) or c(i); end generate; end generate;"),
    ("", "one : entity work.delayed generic map (5) port map (clk, x(4 downto 0), q(4 downto 0));\n"
         "  two : entity work.delayed port map (clk => clk, d(0) => y(0), d(2 downto 1) => y(7 downto 6), q => q(7 downto 5));"),
    (R, "inner : block signal t : byte; begin t <= <E>; r <= t + b; end block;" + SHOW),
    (R, "process (all) begin r <= a when y(0) else b; if (xor x) = '1' then r(0) <= and y(1 downto 0); end if; end process;" + SHOW),
    (R, "one : entity work.delayed generic map (8) port map (clk => clk, d => std_logic_vector(a), unsigned(q) => r);\n"
        "  two : entity work.delayed port map (clk, \"101\", open);" + SHOW),
    (R, "process (clk, rst) begin if rst then r <= 8x\"c6\"; elsif rising_edge(clk) then r(1) <= x(0) when y(0) else r(7); end if;\n"
        "  end process;" + SHOW),
    (R, "CLOCKED r <= x\"c6\" when rst else r; if y(0) then r(2 downto 1) <= a(1 downto 0); end if; END" + SHOW),
    ("", "f : FDCE generic map (INIT => '1') port map (Q => q(0), C => clk, CE => y(0), CLR => rst, D => x(0));\n"
         "  g : FDRE port map (Q => q(1), C => clk, CE => y(1), R => y(2), D => x(1)); q(7 downto 2) <= x(7 downto 2);"),
]

# Synthesis or two states may get these wrong.
HAZARDS = [
    ("", "with x(1 downto 0) select q <= y when \"00\", x when \"01\" | \"10\", (others => '-') when others;"),
    (f"signal line : {BYTE};", "line <= y when x(0) = '1' else (others => 'Z'); line <= x when x(1) = '1' else (others => 'Z'); q <= line;"),
    (f"signal line : {BYTE};", "line <= (others => 'L'); line <= y when x(0) = '1' else (others => 'Z'); q <= to_x01(line);"),
    (f"signal held : {BYTE};", "CLOCKED held <= y; if x(0) = '1' then held <= (others => 'Z'); end if; END q <= held;"),
    (R, "process (a) begin r <= a + b; end process;" + SHOW),
    (R, "CLOCKED r <= transport a after 170 ns; END" + SHOW),
    (R, "process (clk) begin if clk = '1' then r <= r + a; end if; end process;" + SHOW),
    (R, "process (clk) begin if clk'event then r <= r + 3; end if; end process;" + SHOW),
    (R, "process (clk) begin if rising_edge(clk) then r <= a; elsif falling_edge(clk) then r <= r + 1; end if; end process;" + SHOW),
    (R, "process begin wait until rising_edge(clk); r <= a; wait until rising_edge(clk); r <= r + b; end process;" + SHOW),
    (R, "process (a) variable v : byte; begin v := a; while v > 99 loop v := v - 100; end loop; r <= v; end process;" + SHOW),
    ("type rom is array (0 to 15) of byte; constant table : rom := (x\"12\", x\"34\", x\"56\", others => x\"00\");",
     "q <= std_logic_vector(table(to_integer(a(3 downto 0))));"),
    (R + " type rom is array (15 downto 0) of byte; function squares return rom is variable t : rom; begin\n"
     "    for i in t'range loop t(i) := to_unsigned(i * i + 1, 8); end loop; return t; end; constant table : rom := squares;",
     "CLOCKED r <= table(to_integer(a(3 downto 0))); END" + SHOW),
    (R, "process (clk) procedure add(n : natural) is begin r <= r + n; end; variable v : byte;\n"
        "    impure function doubled return byte is begin return v + v; end;\n"
        "  begin if rising_edge(clk) then v := a; add(to_integer(doubled)); end if; end process;" + SHOW),
    (R, "process (clk) begin if rising_edge(clk) then r <= r + a; end if; if rising_edge(clk) then if y(0) = '1' then r <= b; end if;\n"
        "    end if; end process;" + SHOW),
    (R, "process (clk, rst) begin if rising_edge(clk) then r <= r + a; end if;\n"
        "    if rst = '1' then r(5 downto 2) <= x\"9\"; end if; end process;" + SHOW),
    ("signal part : byte;", "part(6 downto 0) <= a(6 downto 0); q <= std_logic_vector(part);"),
    ("", "q <= x when x(2 downto 0) = y(3 downto 0) else y when x(2 downto 0) < y(3 downto 0) else not y;"),
    ("", "process (x, y) begin case? x(2 downto 0) is when \"1--\" => q <= y; when \"01-\" => q <= x; when others => q <= not x;\n"
         "    end case?; end process;"),
    ("", "q <= std_logic_vector(to_unsigned(2 ** to_integer(a(2 downto 0)), 8));"),
    ("signal v : bit_vector(7 downto 0);", "CLOCKED v <= (to_bitvector(x) sll 2) xor (v ror 3) xor (to_bitvector(y) sra 1); END\n"
     "  q <= to_stdlogicvector(v);"),
    (R, "r <= maximum(a, b) + minimum(a, 8d\"99\") + (a and y(0)) + y(1);" + SHOW),
    (R, "process begin wait until clk = '1' and x(0) = '1'; r <= r + a; end process;" + SHOW),
    (f"signal s : {BYTE}; signal n : natural range 0 to 255;",
     "n <= to_integer(a); s <= y; q <= s(n mod 4 + 3 downto n mod 4) & s(n mod 2 * 4 + 3 downto n mod 2 * 4);"),
    (f"signal s : {BYTE};", "s <= y; q <= x\"0\" & s(to_integer(a(1 downto 0) + 1) + 3 downto to_integer(a(1 downto 0) + 1));"),
    # A copy of a clock comes a delta late.
    (R + " signal copy : std_logic; signal t : byte;", "copy <= clk; CLOCKED t <= a; END r <= t when rising_edge(copy);" + SHOW + " -- A race."),
]

HELPERS = """library ieee;
use ieee.std_logic_1164.all;
entity delayed is generic (width : positive := 3);
  port (clk : in std_logic; d : in std_logic_vector(width - 1 downto 0); q : out std_logic_vector(width - 1 downto 0));
end;
architecture rtl of delayed is begin q <= d when rising_edge(clk); end;
"""


class Numeric:
    """Expressions and statements with numeric_std."""
    PACKAGES = "ieee.numeric_std.all"
    DECLARATIONS = "subtype byte is unsigned(7 downto 0); signal a, b : byte;"
    STATEMENTS = "a <= unsigned(x); b <= unsigned(y);"
    INTEGER = "to_integer"
    BYTES = [
        "{a} + {b}", "{a} - {b}", "{a} + {n}", "{n} - {a}", "{a} and not {b}", "{a} nor {b}", "{a} xnor {b}",
        "resize({a} * {b}, 8)", "{a} / ({b} or x\"01\")", "{a} mod ({b} or x\"02\")", "{a} rem 10", "{a} + {s}(3 downto 1)",
        "shift_left({a}, {i})", "unsigned(shift_right(signed({a}), {i}))", "rotate_left({a}, {i})", "{a} srl 3", "{a} ror 1",
        "unsigned(abs signed({a}))", "unsigned(-signed({a}))", "unsigned(signed({a}) mod signed({b} or x\"02\"))",
        "unsigned(signed({a}) rem signed({b} or x\"02\"))", "unsigned(resize(signed({a}) * signed({b}), 8))",
        "unsigned(resize(signed({s}(4 downto 0)), 8))", "to_unsigned((to_integer({a}) * 3 - {i} + 9) mod 256, 8)",
        "unsigned(to_signed(to_integer(signed({a})) / 2 - {i}, 8))", "byte'({s}(2 downto 0) & {s}(7 downto 4) & {s}({i}))"]
    CONDITIONS = ["{a} {r} {b}", "{a} {r} {n}", "signed({a}) {r} signed({b})", "signed({a}) {r} -{n}", "{s}(3 downto 0) {r} {b}",
                  "{s}(2 downto 0) {r} {n}", "{i} {r} 3", "{s}({i}) = '1'", "({s}(0) xor {s}(5)) = '0' and {a} {r} {b}"]

    def __init__(self, random: Random, signals: list[str]):
        self.random, self.signals = random, signals

    def index(self) -> str:
        low = self.random.randrange(6)
        return f"{self.INTEGER}({self.random.choice(self.signals)}({low + 2} downto {low}))"

    def fill(self, forms: list[str], depth: int) -> str:
        choice = self.random.choice
        return choice(forms).format(a=self.byte(depth), b=self.byte(depth), s=choice(self.signals), i=self.index(),
                                    n=self.random.randrange(1, 128), r=choice("= /= < <= > >=".split()))

    def byte(self, depth: int) -> str:
        if depth:
            return f"({self.fill(self.BYTES, depth - 1)})"
        return self.random.choice(self.signals * 3 + [f"byte'(x\"{self.random.randrange(256):02x}\")"])

    def statement(self, written: list[str], sign: str, depth: int) -> str:
        """`sign` is := or <=."""
        def inner() -> str:
            return self.statement(written, sign, depth - 1)

        name, source, low = self.random.choice(written), self.random.choice(self.signals), self.random.randrange(6)
        form = self.random.randrange(5) if depth else -1
        if form == 0:
            return f"if {self.fill(self.CONDITIONS, 1)} then {inner()} end if;"
        if form == 1:
            return (f"if {self.fill(self.CONDITIONS, 0)} then {inner()}\n    elsif {self.fill(self.CONDITIONS, 0)} then {inner()}\n"
                    f"    else {inner()} end if;")
        if form == 2:
            return (f"case {self.index()} is when 0 | 5 => {inner()}\n    when 2 to 3 => {inner()}\n"
                    f"    when others => {self.random.choice(['null;', inner()])} end case;")
        if form == 3:
            return f"{inner()}\n    {inner()}"
        return self.random.choice([
            f"{name} {sign} x\"{self.random.randrange(256):02x}\";",
            f"{name} {sign} {self.byte(2)};", f"{name} {sign} {self.byte(1)};", f"{name}({low}) {sign} {source}({self.index()});",
            f"{name}({low + 2} downto {low}) {sign} {source}(4 downto 2) + 1;", f"{name}({self.index()}) {sign} {source}({low});"])


class Synopsys(Numeric):
    """The same with the packages that older projects use."""
    PACKAGES = "ieee.std_logic_arith.all, ieee.std_logic_unsigned.all"
    DECLARATIONS = f"subtype byte is {BYTE}; signal a, b : byte;"
    STATEMENTS = "a <= x; b <= y;"
    INTEGER = "conv_integer"
    BYTES = [
        "{a} + {b}", "{a} - {b}", "{a} + {n}", "{n} - {a}", "{a} + '1'", "{a} - {s}(0)", "{a} + \"11\"", "{a} and not {b}",
        "{a} xor {b}", "byte'({s}(3 downto 0) * {s}(7 downto 4))", "shl({a}, {s}(2 downto 0))", "shr({a}, {s}(1 downto 0))",
        "ext({s}(4 downto 0), 8)", "sxt({s}(4 downto 0), 8)", "conv_std_logic_vector(conv_integer({a}) * 3 - {i}, 8)",
        "conv_std_logic_vector(signed({s}(5 downto 1)), 8)", "byte'(signed({s}) + signed({s}(3 downto 0)))",
        "byte'({s}(2 downto 0) & {s}(7 downto 4) & {s}({i}))"]
    CONDITIONS = ["{a} {r} {b}", "{a} {r} {n}", "signed({s}) {r} -{n}", "{s}(3 downto 0) {r} {b}", "{s}(2 downto 0) {r} {n}",
                  "{s} {r} \"101\"", "{i} {r} 3", "{s}({i}) = '1'"]


def random_logic(random: Random, style: type[Numeric]) -> Body:
    """Registers, with a variable and combinational logic before them."""
    before, clocked = style(random, ["a", "b", "r", "s"]), style(random, ["a", "b", "r", "s", "t", "v"])
    reset = random.choice(["if", "if rst = '1' then r <= x\"c3\"; s <= x\"01\"; elsif"])
    return ("signal r, s, t : byte;",
            f"process (a, b, r, s) begin t <= {before.byte(1)}; {before.statement(['t'], '<=', 1)} end process;\n"
            f"  process (clk, rst) variable v : byte; begin {reset} rising_edge(clk) then s <= s + t; r(4) <= s(0);\n"
            f"    {clocked.statement(['v'], ':=', 1)}\n    {clocked.statement(['r', 's'], '<=', 2)} end if; end process;\n"
            "  q <= std_logic_vector(r xor s);")


def architecture(style: type[Numeric], body: Body) -> tuple[str, Body]:
    statements = body[1].replace("CLOCKED", "process (clk) begin if rising_edge(clk) then")
    return style.PACKAGES, (f"{style.DECLARATIONS}\n  {body[0]}",
                            f"{style.STATEMENTS}\n  " + statements.replace("END", "end if; end process;"))


def bodies(random: Random, has_every_idiom: bool) -> list[tuple[str, Body]]:
    """Each with the packages that it uses. Now and then there is a hazard among them."""
    chosen = IDIOMS if has_every_idiom else random.sample(IDIOMS, 4) + random.sample(HAZARDS, int(random.random() < 0.25))
    operands = Numeric(random, ["a", "b"])
    return [architecture(Numeric, (declarations, re.sub("<E>", lambda _: operands.byte(2), statements)))
            for declarations, statements in chosen] + [
        architecture(style, random_logic(random, style)) for style in (Numeric, Synopsys)]
