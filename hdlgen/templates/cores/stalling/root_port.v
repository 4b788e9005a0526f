<%- import "macros.v" as shared -%>
// Lends the line's root search to the Chase search, and gives each of the two the beats of its own passes alone.
module <{ name }>_root_port (
    input  wire clk_i,
    input  wire lend_i,  // a pass that starts now is a trial

    input  wire <{ bundles().pass(roots).bus() }> hard_pass_i,
    output wire <{ bundles().roots(roots).bus() }> hard_roots_o,
    input  wire <{ bundles().pass(roots).bus() }> trial_pass_i,
    output wire <{ bundles().roots(roots).bus() }> trial_roots_o,

    input  wire ready_i,
    output wire <{ bundles().pass(roots).bus() }> pass_o,
    input  wire <{ bundles().roots(roots).bus() }> roots_i
);

<{ shared::unpack(bundles().roots(roots), "roots", "roots_i") }>

  reg [4:0] trial_q;  // bit s: stage s of the root search holds a trial

  always @(posedge clk_i) trial_q <= {trial_q[3:0], ready_i ? lend_i : trial_q[0]};

  assign pass_o = lend_i ? trial_pass_i : hard_pass_i;
<%- for (owner, not) in [("hard", "!"), ("trial", "")] %>

<{ shared::pack(bundles().roots(roots), owner, format!("{owner}_roots_o")) }>

  assign <{ owner }>_tally = roots_tally;
  assign <{ owner }>_done = roots_done && <{ not }>trial_q[4];
  assign <{ owner }>_flips = roots_flips;
  assign <{ owner }>_beat = roots_beat && <{ not }>trial_q[2];
  assign <{ owner }>_fetch = roots_fetch && <{ not }>trial_q[0];
<%- endfor %>

`ifdef FORMAL
  always @(posedge clk_i) if (<{ bundles().pass(roots).field("trial_pass_i", "start") }>) trial_starts_while_lent : assert (lend_i);
`endif

endmodule
