"""A grammar of DS1222 designs in the idioms of other people's VHDL.

Each choice is a pair: its declarations, and its statements.
"""
from random import Random

import vhdl_blocks
from verilog_designs import PATTERN

ROWS = ", ".join(f'x"{row:x}"' for row in PATTERN)
WORD = 'x"' + "".join(f"{row:x}" for row in reversed(PATTERN)) + '"'
CHOICES = ", ".join(f'x"{row:x}" when {n}' for n, row in enumerate(PATTERN[:-1]))

ADDRESSES = [
    ("", "process (cei_n) begin if falling_edge(cei_n) then a <= pins; end if; end process;"),
    ("", "process (cei_n) begin if cei_n'event and cei_n = '0' then a <= pins; end if; end process;"),
    ("", "process begin wait until falling_edge(cei_n); a <= pins; end process;"),
    ("", "a <= pins when falling_edge(cei_n);"),
    ("signal strobe : std_logic;", "strobe <= not cei_n; a <= pins after 1 ns when rising_edge(strobe);"),
    ("", "hold : for i in a'range generate flop : FD_1 port map (Q => a(i), C => cei_n, D => pins(i)); end generate;"),
    ("component SB_DFFN port (Q : out std_logic; C, D : in std_logic); end component;",
     "hold : for i in a'range generate flop : SB_DFFN port map (a(i), cei_n, pins(i)); end generate;"),
]

SAMPLED_ADDRESSES = [
    ("signal early : nibble; signal idle : std_logic_vector(1 downto 0) := \"11\";",
     "process (clk) begin if rising_edge(clk) then idle <= idle(0) & cei_n; early <= pins;\n"
     "    if idle = \"10\" then a <= early; end if; end if; end process;"),
    ("", "process (clk) variable busy : boolean; begin if falling_edge(clk) then\n"
         "    if cei_n = '0' and not busy then a <= pins; end if; busy := cei_n = '0'; end if; end process;"),
]

LOOKUPS = [
    (f"type rom is array (0 to 15) of nibble; constant rows : rom := ({ROWS});", "want <= rows(n);"),
    (f"constant rows : std_logic_vector(63 downto 0) := {WORD};", "want <= rows(4 * n + 3 downto 4 * n);"),
    (f"constant rows : unsigned(63 downto 0) := {WORD};",
     "want <= std_logic_vector(resize(shift_right(rows, 4 * n), 4));"),
    ("", f'with n select want <= {CHOICES}, x"a" when others;'),
]

STEP = """      n <= 0;
      sh <= sh(2 downto 0) & a(0);
      if hit and n < 15 then n <= n + 1;
      elsif hit then %s
      end if;"""

# Each drives `reg` and `bank`. The first name is a keyword of Verilog.
STATES = [
    ("", "process (cei_n, pfi_n) begin\n    if pfi_n = '0' then n <= 0; reg <= '0'; bank <= x\"0\";\n"
         "    elsif rising_edge(cei_n) then\n"
         + STEP % "reg <= sh(3); bank <= (sh(2 downto 0) & a(0)) and (bank'range => sh(3));"
         + "\n    end if;\n  end process;"),
    ("type state_t is record off : boolean; bank_n : nibble; end record; signal state : state_t;",
     "process (cei_n, pfi_n) begin\n    if pfi_n = '0' then n <= 0; state <= (true, x\"f\");\n"
     "    elsif rising_edge(cei_n) then\n"
     + STEP % "state <= (true, x\"f\"); if sh(3) = '1' then state <= (false, not (sh(2 downto 0) & a(0))); end if;"
     + "\n    end if;\n  end process;\n  reg <= '0' when state.off else '1'; bank <= not state.bank_n;"),
]

ENABLES = [
    ("", "ceo_n <= cei_n or not reg;"),
    ("", "ceo_n <= cei_n or not reg after 9 ns;"),
    ("signal both : std_logic_vector(1 downto 0);",
     "both <= reg & cei_n; with both select ceo_n <= '0' when \"10\", '1' when others;"),
    ("signal both : std_logic_vector(1 downto 0);",
     "both <= reg & cei_n; with both select ceo_n <= '0' when \"10\", '1' when \"00\" | \"01\" | \"11\", 'X' when others;"),
    ("signal held : std_logic;", "held <= reg when cei_n = '1'; ceo_n <= cei_n or not (held and reg);"),
    ("signal held : std_logic;",
     "process (cei_n, reg) begin if cei_n = '1' then held <= reg; end if; end process;\n"
     "  ceo_n <= cei_n or not (held and reg);"),
    ("signal line : std_logic;",
     "line <= cei_n when reg = '1' else 'Z'; line <= '1' when reg = '0' else 'Z'; ceo_n <= line;"),
    ("signal line : std_logic;", "line <= 'H'; line <= '0' when (reg and not cei_n) = '1' else 'Z'; ceo_n <= to_x01(line);"),
    ("signal level : std_logic;", "level <= cei_n or not reg; pad : OBUFT port map (O => ceo_n, I => level, T => '0');"),
    ("signal level : std_logic;", "level <= cei_n or not reg; pad : entity work.gate port map (level, '1', ceo_n);"),
    ("signal off : std_logic;", "off <= not reg; ceo_n <= or_reduce(std_logic_vector'(off & cei_n));"),
    ("signal e : std_logic;",
     "process (aw, cei_n, reg) begin if cei_n = '1' then e <= '1'; elsif reg = '1' then e <= '0';\n"
     "    elsif rising_edge(aw) then e <= '1'; end if; end process; ceo_n <= e or not reg;"),
]

WRONG_ENABLES = [
    ("signal spare : std_logic;", "ceo_n <= cei_n or not reg or spare;"),
    ("signal part : std_logic_vector(1 downto 0);", "part(0) <= not reg; ceo_n <= cei_n or part(0) or part(1);"),
    ("", "ceo_n <= cei_n when reg = '1' else '-';"),
    ("", "ceo_n <= cei_n when reg = '1' else 'Z';"),
    ("", "ceo_n <= cei_n or not reg after 19 ns;"),
    ("", "process (reg) begin ceo_n <= cei_n or not reg; end process;"),
    ("", "pad : entity work.gate port map (cei_n, reg, ceo_n);"),
    ("signal line : std_logic;", "line <= cei_n; line <= '1' when reg = '0' else 'Z'; ceo_n <= line;"),
    ("signal both : std_logic_vector(1 downto 0);",
     "both <= reg & cei_n; ceo_n <= '1' when both = \"0-\" or both = \"11\" else '0';"),
]


def scrambler(bodies: list[tuple[str, vhdl_blocks.Body]], is_clocked: bool) -> str:
    """As in verilog_designs."""
    blocks = "".join(f"""library ieee, unisim;
use ieee.std_logic_1164.all, {packages}, unisim.vcomponents.all;
entity block{i} is port (clk, rst : in std_logic; x, y : in {vhdl_blocks.BYTE}; q : out {vhdl_blocks.BYTE}); end;
architecture rtl of block{i} is
  {declarations}
begin
  {statements}
end;
""" for i, (packages, (declarations, statements)) in enumerate(bodies))
    tick = "clk" if is_clocked else "tick"
    outputs = [f"q{i}" for i in range(len(bodies))]
    instances = "".join(f"  b{i} : entity work.block{i} port map ({tick}, rst, x, y, {output});\n"
                        for i, output in enumerate(outputs))
    return f"""{vhdl_blocks.HELPERS}{blocks}library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity scrambler is port (clk, cei_n : in std_logic; mix : out std_logic_vector(3 downto 0)); end;
architecture rtl of scrambler is
  signal noise : unsigned(15 downto 0) := x"ace1";
  signal rst, tick : std_logic := '0';
  signal x, y, folded, {", ".join(outputs)} : {vhdl_blocks.BYTE};
begin
  tick <= not cei_n;
  process (cei_n) begin if rising_edge(cei_n) then
    noise <= (resize(noise * 25173, 16) + 13849) xor shift_right(noise, 7);
  end if; end process;
  rst <= noise(6) and noise(5) and noise(4) and noise(3) when rising_edge({tick});
  x <= std_logic_vector(noise(7 downto 0));
  y <= std_logic_vector(noise(15 downto 8));
{instances}  folded <= {" xor ".join(outputs)};
  mix <= folded(7 downto 4) xor folded(2 downto 0) & folded(3);
end;
"""


def design(random: Random, kind: str, is_clocked: bool) -> str:
    """As in verilog_designs."""
    is_scrambled = kind in ("scrambled", "complete")
    addresses = ADDRESSES[:4] if is_scrambled else ADDRESSES + SAMPLED_ADDRESSES * 4 * is_clocked
    enables = WRONG_ENABLES if kind == "faulty" else ENABLES[:1] if is_scrambled else ENABLES
    parts = [random.choice(choices) for choices in (addresses, LOOKUPS, STATES, enables)]
    declarations, statements = ("\n  ".join(texts) for texts in zip(*parts))
    banks = "noisy : entity work.scrambler port map (clk, cei_n, mix); bs <= bank xor mix;" if is_scrambled else "bs <= bank;"
    return f"""{scrambler(vhdl_blocks.bodies(random, kind == "complete"), is_clocked) if is_scrambled else ""}library ieee;
use ieee.std_logic_1164.all;
entity gate is port (level, enable : in std_logic; y : out std_logic); end;
architecture rtl of gate is begin y <= level when enable = '1' else 'Z'; end;
library ieee, unisim;
use ieee.std_logic_1164.all, ieee.std_logic_misc.all, ieee.numeric_std.all, unisim.vcomponents.all;
entity top is
  port ({"clk, " * is_clocked}cei_n, pfi_n, aw, ax, ay, az : in std_logic; ceo_n : out std_logic;
        bs : out std_logic_vector(4 downto 1));
end;
architecture rtl of top is
  subtype nibble is std_logic_vector(3 downto 0);
  signal pins, a, want, sh, bank, mix : nibble;
  signal n : integer range {random.choice(["0 to 15", "15 downto 0"])};
  signal reg : std_logic;
  signal hit : boolean;
  {"" if is_clocked else "signal clk : std_logic := '0';"}
  {declarations}
begin
  pins <= az & ay & ax & aw;
  hit <= a(3 downto 1) = want(3 downto 1) and (n > 10 or a(0) = want(0));
  {statements}
  {banks}
end;
"""
