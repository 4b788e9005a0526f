// Moves jobs through the search unit's three stages, which choose the weakest positions, walk the patterns and judge trials.
//
// The trials are always the oldest open job's. The next job's positions are chosen during its walk.
// Where trials by chance are rare, a trial nearly always ends its search. With HURRIES, the walk then goes *ahead* to that
// next job, if it is ready. If the trial does not end the search, the oldest job is begun again, and this time keeps the walk.
//
// While other jobs wait, a search gives way to them:
//
//   - once it is <{ plan.late_age }> advances old, since no further trial could end before its frame is due<% if accept().is_some() %>;<% else %>.<% endif %>
<%- if accept().is_some() %>
//   - if it holds a candidate that costs too much, and is <{ plan.tired_age }> advances old or has <{ plan.crowd }> jobs behind it.
<%- endif %>
module <{ name }>_scheduler (
    input  wire clk_i,
    input  wire rst_ni,

    // The queue
    input  wire <{ bus(bits_for(unit.slots)) }> open_i,
    input  wire close_i,
    output wire next_o,
    output wire back_o,
    output wire done_o,
    output wire yield_o,

    output wire choose_o,
    input  wire listed_i,
    input  wire full_i,  // with listed_i: enough positions were under the limit
    output wire retry_o,  // too few were, and they are chosen again
    output wire move_o,  // the chosen job moves into the walk

    output wire walk_is_empty_o,
    output wire walk_o,  // rises on the third clock after move_o
    output wire free_o,  // the walk may start a trial
    input  wire walked_i,

    output wire judge_is_empty_o,
    output wire judge_o,  // rises a clock after judge_is_empty_o falls
    input  wire <{ bus(plan.age_bits) }> age_i,  // advances since the oldest job's offer, with judge_o
    input  wire busy_i,
    input  wire holds_i,
    input  wire accepted_i
);

  localparam BITS = <{ bits_for(unit.slots) + 2 }>;  // wide enough for each count of jobs below
  localparam [0:0] HURRIES = 1'b<{ bit(plan.hurries) }>;  // 1 if the walk may go ahead

  // Each of these fills with ones while its stage has a job, and its top bit runs the stage.
  reg [2:0] choosing_q;
  reg [2:0] walking_q;
  reg [1:0] judging_q;

  reg ahead_q;  // the oldest job has left the walk
  reg failed_q;  // its trial there did not end its search
  reg careful_q;  // it has been begun again
  reg late_q;
<%- if accept().is_some() %>
  reg tired_q;
<%- endif %>

  wire [BITS-1:0] open = {2'b0, open_i};
  // The jobs that have left the front: one in the walk, and one that it has gone ahead of
  wire [BITS-1:0] under_way = {{BITS-2{1'b0}}, walking_q[0] && ahead_q, walking_q[0] != ahead_q};
  wire others_wait = judging_q[1] && |open[BITS-1:1];
  wire chosen = choosing_q[2] && listed_i && full_i;
  wire between_trials = judging_q[1] && !busy_i;
  wire leave = HURRIES && judging_q[1] && busy_i && chosen && walking_q[0] && !ahead_q && !careful_q && !holds_i && !close_i;
  wire walk_ends = leave || back_o || (close_i && !ahead_q);

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      {choosing_q, walking_q, judging_q, ahead_q, failed_q, careful_q} <= 11'b0;
    end else begin
      choosing_q <= next_o || back_o || retry_o || open == under_way ? 3'b0 : {choosing_q[1:0], 1'b1};
      walking_q <= walk_ends ? 3'b0 : {walking_q[1:0], walking_q[0] || move_o};
      judging_q <= close_i ? 2'b0 : {judging_q[0], judging_q[0] || walking_q[0]};
      ahead_q <= leave || (ahead_q && !close_i && !back_o);
      failed_q <= between_trials && ahead_q && !failed_q && !close_i;
      careful_q <= back_o || (careful_q && !close_i);
    end
    late_q <= others_wait && age_i >= <{ number(plan.age_bits, plan.late_age) }>;
<%- if accept().is_some() %>
    tired_q <= others_wait && (age_i >= <{ number(plan.age_bits, plan.tired_age) }> || open > <{ number(bits_for(unit.slots) + 2, plan.crowd) }>);
<%- endif %>
  end

  assign yield_o = between_trials && <% if accept().is_some() %>(late_q || (holds_i && tired_q))<% else %>late_q<% endif %>;
  assign done_o = accepted_i || (walked_i && free_o);
  assign back_o = failed_q && !close_i;
  assign move_o = chosen && !walking_q[0] && !close_i;
  assign next_o = move_o || (close_i && !walking_q[0] && !ahead_q);
  assign retry_o = choosing_q[2] && listed_i && !full_i;
  assign choose_o = choosing_q[2];
  assign walk_is_empty_o = !walking_q[0];
  assign walk_o = walking_q[2];
  assign free_o = between_trials && !ahead_q;
  assign judge_is_empty_o = !judging_q[0];
  assign judge_o = judging_q[1];

`ifdef FORMAL
  always @(posedge clk_i) if (rst_ni) each_stage_has_an_open_job : assert (open >= under_way + {{BITS-1{1'b0}}, choosing_q[0]});
`endif

endmodule
