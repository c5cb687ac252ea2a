-- SPDX-License-Identifier: MIT
-- A DS1222 replacement with no clock but /CEI: its fall takes the address, and its rise acts on it.
library ieee;
use ieee.std_logic_1164.all;

entity bankswitch is
  port (
    cei_n, pfi_n   : in  std_logic;
    aw, ax, ay, az : in  std_logic;
    ceo_n          : out std_logic;
    bs             : out std_logic_vector(4 downto 1));
end entity;

architecture rtl of bankswitch is
  -- Table 1, as az, ay, ax and aw. From cycle 11 on, aw carries the choice of bank.
  type addresses is array (0 to 15) of std_logic_vector(3 downto 0);
  constant PATTERN : addresses := (
    x"5", x"A", x"5", x"A", x"A", x"A", x"5", x"5", x"A", x"5", x"A", x"4", x"4", x"4", x"A", x"A");

  signal address : std_logic_vector(3 downto 0) := x"F";
  signal cycle   : natural range 0 to 15        := 0;
  signal choice  : std_logic_vector(3 downto 0) := x"0";
  signal bank    : std_logic_vector(4 downto 0) := "00000";  -- on or off, then the number
begin
  address <= az & ay & ax & aw when falling_edge(cei_n);
  choice  <= choice(2 downto 0) & address(0) when rising_edge(cei_n);

  process (cei_n, pfi_n)
  begin
    if pfi_n = '0' then
      cycle <= 0;
      bank  <= "00000";
    elsif rising_edge(cei_n) then
      cycle <= 0;
      if address(3 downto 1) = PATTERN(cycle)(3 downto 1)
        and (cycle >= 11 or address(0) = PATTERN(cycle)(0)) then
        if cycle < 15 then
          cycle <= cycle + 1;
        elsif choice(3) = '1' then
          bank <= choice & address(0);
        else
          bank <= "00000";
        end if;
      end if;
    end if;
  end process;

  ceo_n <= cei_n or not bank(4);
  bs    <= bank(3 downto 0);
end architecture;
