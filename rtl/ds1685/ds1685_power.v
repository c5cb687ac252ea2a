// SPDX-License-Identifier: MIT
// Life without VCC: which kickstarts and wake-ups count, their attempt to switch the supply on, and
// the recovery time after the supply returns.
`default_nettype none

module ds1685_power #(
    parameter integer RecoveryTicks = 2,
    parameter integer PowerOnTicks  = 2
) (
    input  wire osc_i,
    input  wire vcc_ok_i,
    input  wire ks_ni,
    input  wire oscillator_on_i,  // DV1
    input  wire standby_i,        // VBAUX is good, ABE is 1 and the divider runs
    input  wire kse_i,
    input  wire wie_i,
    input  wire wake_match_i,     // as osc_i rises: the wake-up alarm is due
    output wire kick_o,           // as ks_ni falls: it counts
    output wire wake_o,           // as osc_i rises: a wake-up counts
    output wire attempt_o,        // pull /PWR low, in the hope of VCC
    output wire ready_o           // VCC is present, and has been for tREC
);
  reg vcc_q = 1'b1;
  always @(negedge osc_i) vcc_q <= vcc_ok_i;

  // The lock is posted as the supply fails, so that even a dip between two ticks is followed by
  // tREC. With the oscillator off, the bus works as soon as the supply is back.
  wire failed, failure_pending, recovering;

  ds1685_mailbox #(
      .PostOnFall(1'b1)
  ) u_failure (
      .post_clk_i(vcc_ok_i),
      .post_i    (oscillator_on_i),
      .take_clk_i(osc_i),
      .take_i    (1'b1),
      .done_i    (recovering),
      .taken_o   (failed),
      .pending_o (failure_pending)
  );

  ds1685_timer #(
      .Ticks(RecoveryTicks)
  ) u_recovery (
      .osc_i  (osc_i),
      .start_i(failed || recovering && !vcc_q),
      .stop_i (1'b0),
      .busy_o (recovering)
  );

  assign ready_o = vcc_ok_i && !failure_pending && !recovering;

  assign kick_o = vcc_ok_i || standby_i && kse_i;
  assign wake_o = wake_match_i && (vcc_q || standby_i && wie_i);

  wire kicked, kick_pending, attempting;

  ds1685_mailbox #(
      .PostOnFall(1'b1)
  ) u_kick (
      .post_clk_i(ks_ni),
      .post_i    (kick_o && !vcc_ok_i),
      .take_clk_i(osc_i),
      .take_i    (1'b1),
      .done_i    (attempting || vcc_q),
      .taken_o   (kicked),
      .pending_o (kick_pending)
  );

  // Once VCC is there, the event's flag holds /PWR low through PAB.
  ds1685_timer #(
      .Ticks(PowerOnTicks)
  ) u_attempt (
      .osc_i  (osc_i),
      .start_i(kicked || wake_o),
      .stop_i (vcc_q),
      .busy_o (attempting)
  );

  assign attempt_o = kick_pending || attempting;
endmodule

`default_nettype wire
