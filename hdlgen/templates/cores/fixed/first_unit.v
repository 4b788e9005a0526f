<%- import "macros.v" as shared -%>
// The search beside a line that cannot wait: a queue of jobs, and three stages that can each work on a different one.
//
//   job_queue -> weakest -> first_walk -> trial_root_search -> acceptor -> patch_store
//                (choose)     (walk)                (judge)
//
// A stage that has no job copies what it will need from the stage before it. A usual job starts every <{ plan.period }> clocks.
module <{ name }>_search_unit (
    <{ shared::unit_ports(search, unit) }>
);

  localparam WIDTH = <{ width }>;
  localparam BITS = <{ reliability_bits }>;  // bits of a reliability
  localparam AGE_BITS = <{ plan.age_bits }>;

  // ---- The queue

  reg [AGE_BITS-1:0] now_q;  // counts advances

  wire <{ bus(bits_for(unit.slots)) }> open;
  wire next;
  wire back;
  wire [AGE_BITS-1:0] front_birth;
  wire <{ bus(unit.load_bits) }> front_steps;
  wire <{ bundles().notes().bus() }> front_notes;
  wire choose;
  wire peek;
  wire peek_advance;
  wire [WIDTH*BITS-1:0] reliabilities;
  wire [WIDTH-1:0] hard_flips;
  wire judge;
  wire done;
  wire gives_way;
  wire <{ bundles().result(search).bus() }> result;
  wire close;

  always @(posedge clk_i) begin
    if (!rst_ni) now_q <= {AGE_BITS{1'b0}};
    else if (advance_i) now_q <= now_q + 1'b1;
  end

  <{ name }>_job_queue #(
      .HEADER_BITS(AGE_BITS + <{ unit.load_bits }> + <{ bundles().notes().bits() }>),
      .WORD_BITS(<{ unit.word_bits }>),
      .RESULT_BITS(<{ bundles().result(search).bits() }>)
  ) job_queue (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .offer_i(offer_i),
<{- shared::code(bundles().notes().field("notes_i", "code")) }>
      .header_i({now_q, load_i, notes_i}),
      .queued_o(queued_o),
      .open_o(open),
      .next_i(next),
      .back_i(back),
      .header_o({front_birth, front_steps, front_notes}),
      .peek_i(choose && peek),
      .peek_advance_i(peek_advance),
<%- if accept().is_some() %>
      .word_i({hard_flips_i, reliabilities_i}),
      .word_o({hard_flips, reliabilities}),
<%- else %>
      .word_i(reliabilities_i),
      .word_o(reliabilities),
<%- endif %>
      .running_i(judge),
      .done_i(done),
      .yield_i(gives_way),
      .result_i(result),
      .close_o(close),
      .advance_i(advance_i),
      .claim_i(claim_i),
      .cut_short_o(cut_short_o),
      .result_o(result_o),
      .release_i(release_i)
  );

  // ---- Choose
  //
  // Frames that come close together have much the same noise. So a job that follows another passes over the positions
  // that are more than twice as reliable as the last on that one's list, which saves a third of its time.

  reg [BITS:0] limit_q;

  wire full;
  wire [BITS-1:0] last_reliability;
  wire choosing_beat;
  wire listed;
  wire <{ bundles().weak_list().bus() }> weak_list;
  wire <{ bus(search.witnesses * m) }> points;
  wire retry;
  wire move;

  always @(posedge clk_i) begin
    if (retry || ~|open) limit_q <= {1'b1, {BITS{1'b0}}};
    else if (move) limit_q <= {last_reliability, 1'b1};
  end

  <{ name }>_weakest weakest (
      .clk_i(clk_i),
      .run_i(choose),
<{- shared::code(bundles().notes().field("front_notes", "code")) }>
      .limit_i(limit_q),
      .full_o(full),
      .last_o(last_reliability),
      .peek_o(peek),
      .advance_o(peek_advance),
      .reliabilities_i(reliabilities),
      .flips_i(hard_flips),
      .beat_o(choosing_beat),
      .done_o(listed),
      .weak_list_o(weak_list),
      .points_o(points)
  );

  // ---- Walk

  reg [AGE_BITS-1:0] walk_birth_q;
  reg <{ bus(unit.load_bits) }> walk_steps_q;
  reg <{ bundles().notes().bus() }> walk_notes_q;
  reg <{ bundles().weak_list().bus() }> walk_list_q;
  reg <{ bus(search.witnesses * m) }> walk_points_q;

  wire walk_is_empty;
  wire walking;
  wire free;
  wire <{ bundles().pass(search.roots).bus() }> pass;
  wire <{ bus(count_bits) }> trial_flips;
  wire walked;

  always @(posedge clk_i) begin
    if (walk_is_empty) begin
      {walk_birth_q, walk_steps_q, walk_notes_q} <= {front_birth, front_steps, front_notes};
      {walk_list_q, walk_points_q} <= {weak_list, points};
    end
  end

  <{ name }>_first_walk walk (
      .clk_i(clk_i),
      .run_i(walking),
<{- shared::code(bundles().notes().field("walk_notes_q", "code")) }>
      .parity_i(<{ bundles().notes().field("walk_notes_q", "parity") }>),
      .key_steps_i(walk_steps_q),
      .points_i(walk_points_q),
      .free_i(free),
      .pass_o(pass),
      .flips_o(trial_flips),
      .done_o(walked)
  );

  // ---- Judge

  reg [AGE_BITS-1:0] birth_q;
  reg [AGE_BITS-1:0] age_q;
  reg <{ bundles().notes().bus() }> notes_q;
  reg <{ bundles().weak_list().bus() }> list_q;

  wire judge_is_empty;
  wire unused_roots_ready;
  wire <{ bundles().roots(search.roots).bus() }> roots;
  wire trial_fetch;
  wire [WIDTH*BITS-1:0] trial_reliabilities;
  wire [WIDTH-1:0] trial_hard_flips;
  wire busy;
  wire holds;
  wire accepted;

  always @(posedge clk_i) begin
    if (judge_is_empty) {birth_q, notes_q, list_q} <= {walk_birth_q, walk_notes_q, walk_list_q};
    age_q <= now_q - birth_q;
  end

  <{ name }>_trial_root_search root_search (
      .clk_i(clk_i),
      .rst_ni(judge),
      .ready_o(unused_roots_ready),
      .pass_i(pass),
      .roots_o(roots)
  );
<%- if accept().is_some() %>

  <{ name }>_trial_buffer #(.WORD_BITS(<{ unit.word_bits }>)) trial_buffer (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .choose_i(choose),
      .beat_i(choosing_beat),
      .word_i({hard_flips, reliabilities}),
      .move_i(move),
      .fetch_i(trial_fetch),
      .word_o({trial_hard_flips, trial_reliabilities})
  );
<%- else %>

  // Only a frame that hard decoding fails is searched, and no trial is weighed.
  assign {hard_flips, trial_hard_flips, trial_reliabilities} = {WIDTH*(BITS+2){1'b0}};
  wire unused_without_costs = ^{hard_flips_i, choosing_beat, trial_fetch};
<%- endif %>

  <{ shared::patch_store(search, "judge", bundles().notes().field("notes_q", "code"), "advance_i", "result") }>

  <{ name }>_acceptor acceptor (
      .clk_i(clk_i),
      .run_i(judge),
      .notes_i(notes_q),
      .weak_list_i(list_q),
      .start_i(<{ bundles().pass(search.roots).field("pass", "start") }>),
      .flips_i(trial_flips),
      .roots_i(roots),
      .fetch_o(trial_fetch),
      .reliabilities_i(trial_reliabilities),
      .hard_flips_i(trial_hard_flips),
      .busy_o(busy),
      .holds_o(holds),
      .accepted_o(accepted),
      .patch_beat_o(patch_beat),
      .patch_flips_o(patch_flips),
      .improved_o(improved),
      .improved_flips_o(improved_flips)
  );

  <{ name }>_scheduler scheduler (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .open_i(open),
      .close_i(close),
      .next_o(next),
      .back_o(back),
      .done_o(done),
      .yield_o(gives_way),
      .choose_o(choose),
      .listed_i(listed),
      .full_i(full),
      .retry_o(retry),
      .move_o(move),
      .walk_is_empty_o(walk_is_empty),
      .walk_o(walking),
      .free_o(free),
      .walked_i(walked),
      .judge_is_empty_o(judge_is_empty),
      .judge_o(judge),
      .age_i(age_q),
      .busy_i(busy),
      .holds_i(holds),
      .accepted_i(accepted)
  );

endmodule
