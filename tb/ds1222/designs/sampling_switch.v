// A DS1222 with its own clock and its own port names. It takes the address Stages - 1 to Stages
// periods after the strobe, so its least tAH is Stages periods.
module sampling_switch #(
    parameter integer Stages = 3
) (
    input wire clk, reset, nCEI, PFI_N, unused_test,
    input wire [3:0] addr,
    output wire o_ceo_n,
    output reg [4:1] BS
);
  localparam [15:0] ROW_X = 16'b0101110010100011;
  reg [Stages-1:0] history;
  reg [3:0] address, count, choice;
  reg on, pending;
  wire x = ROW_X[4'd15-count];
  wire fits = address[3:1] == {x, !x, x} && (count > 10 || address[0] != x);

  always @(posedge clk) begin
    history <= {history[Stages-2:0], nCEI};
    if (history[Stages-1] && !history[Stages-2]) {pending, address} <= {1'b1, addr};
    if (pending && nCEI) begin
      pending <= 0;
      count <= fits ? count + 1 : 0;
      choice <= {choice[2:0], address[0]};
      if (fits && count == 15) {on, BS} <= choice[3] ? {1'b1, choice[2:0], address[0]} : 5'd0;
    end
    if (reset || !PFI_N) {on, BS, count, pending} <= 0;
  end
  assign o_ceo_n = nCEI || !on;
endmodule
