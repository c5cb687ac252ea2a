-- A DS1206 clocked by the bus strobe.
library ieee;
use ieee.std_logic_1164.all;

entity serial_port is
  generic (pattern : std_logic_vector(23 downto 0) := x"E00162");
  port (
    ce_n, oe_n : in std_logic;
    a : in std_logic_vector(3 downto 0);
    ceo_n, ser_rst, ser_clk, dq_out : out std_logic;
    ser_dq : inout std_logic
  );
end entity;

architecture rtl of serial_port is
  signal strobe_n, is_open : std_logic := '0';
  signal latched, held : std_logic_vector(3 downto 0) := "0000";
  signal bits : std_logic_vector(22 downto 0) := (others => '1');
begin
  strobe_n <= ce_n or oe_n;
  latched <= a when falling_edge(strobe_n);

  process (strobe_n) begin
    if rising_edge(strobe_n) then
      held <= latched;
      if latched(1) = '0' then
        is_open <= '0';
        bits <= (others => '1');
      elsif latched(2) = '1' and held(2) = '0' then
        bits <= latched(0) & bits(22 downto 1);
        if latched(0) & bits = pattern then
          is_open <= '1';
        end if;
      end if;
    end if;
  end process;

  ceo_n <= ce_n or is_open;
  ser_rst <= is_open;
  ser_clk <= held(2);
  ser_dq <= held(0) when is_open = '1' and held(3) = '1' else 'Z';
  dq_out <= ser_dq when is_open = '1' and held(3) = '0' and strobe_n = '0' else 'Z';
end architecture;
