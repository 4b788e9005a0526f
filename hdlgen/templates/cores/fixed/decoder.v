<%- import "macros.v" as shared -%>
// <{ title() }>
// It takes <{ width }> position<{ plural(width) }> on every clock, and <% if several() %>the longest code's<% else %>each<% endif %> frame takes <{ line.latency }> clocks from its first beat in to its last beat out.
//
//   intake -> solvers -> root_search -> timed_dispatcher -> hard_corrector -> delay_line -> corrector -> outlet
//      |                                                          ^
//      +--------------------> frame_buffer -----------------------+
//
// Hard decoding never waits. A stalled sink stops the input and all that follows the hard corrector, so the frames
// inside keep their distances.
module <{ name }>_decoder (
    <{ shared::decoder_ports() }>
);

  localparam WIDTH = <{ width }>;

  // ---- Input

  <{ shared::intake("beat_code") }>

  // ---- Hard decoding

  wire output_advance;
  wire solved;
<%- let solution_bits = load_bits + bundles().tag().bits() + count_bits + (t + 1) * m %>
  wire <{ bus(solution_bits) }> solution;  // {load, tag, excess, kept}
  wire hard_start;
  wire <{ bus((t + 1) * m) }> key_kept;
  wire <{ bus(count_bits) }> key_excess;
  wire <{ bundles().tag().bus() }> key_tag;
  wire <{ bus(load_bits) }> key_load;  // what a search needs of the key equation

  assign input_advance = output_advance;
  assign syndromes_taken = 1'b1;
<%- let tagged_bits = (t + 1) * m + count_bits %>

  <{ name }>_solvers #(.TAG_BITS(<% if !is_first() %><{ load_bits }> + <% endif %><{ bundles().tag().bits() }>)) solvers (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_i(syndromes_valid),
      .odd_i(syndromes),
<{- shared::code(bundles().tag().field("syndromes_tag", "code")) }>
      .tag_i(<% if is_first() %>syndromes_tag<% else %>{<% if searches %>syndromes<% else %>1'b0<% endif %>, syndromes_tag}<% endif %>),
      .valid_o(solved),
      .locator_o(solution[0+:<{ (t + 1) * m }>]),
      .excess_o(solution[<{ (t + 1) * m }>+:<{ count_bits }>]),
<%- if is_first() %>
      .steps_o(solution[<{ solution_bits - 1 }>-:<{ load_bits }>]),
      .tag_o(solution[<{ tagged_bits }>+:<{ bundles().tag().bits() }>])
<%- else %>
      .tag_o(solution[<{ solution_bits - 1 }>:<{ tagged_bits }>])
<%- endif %>
  );

  <{ shared::triage(line.roots) }>
  wire roots_ready;

  <{ shared::root_search("hard_pass", "hard_roots") }>

  wire hard_valid;
  wire <{ bundles().answer().bus() }> hard_answer;
  wire hard_open;
  wire hard_taken;
  wire open = <% if several() %>hard_taken<% else %>hard_valid<% endif %> && hard_open;
  wire <{ bundles().notes().bus() }> notes;
  wire <{ bus(load_bits) }> load;

<%- if let Some(queues) = line.queues %>
  // Short frames catch up with a long one ahead of them. They wait in two queues, which are too long ever to fill.
  wire unused_solutions_ready;
  wire key_valid;
  wire dispatcher_ready;

  <{ name }>_queue #(.WIDTH(<{ solution_bits }>), .STAGES(<{ queues.solutions }>)) solutions (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .push_i(solved),
      .data_i(solution),
      .ready_o(unused_solutions_ready),
      .valid_o(key_valid),
      .data_o({key_load, key_tag, key_excess, key_kept}),
      .pop_i(hard_start)
  );

  assign hard_start = key_valid && roots_ready && dispatcher_ready;

  <{ name }>_dispatcher #(.TICKETS(<{ queues.tickets }>), .WAITS(1'b0), .LOAD_BITS(<{ load_bits }>)) dispatcher (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .ready_o(dispatcher_ready),
      .start_i(hard_start),
      .ticket_i(ticket),
      .load_i(key_load),
      .counted_i(hard_roots_done),
      .tally_i(<{ shared::hard_tally() }>),
      .open_o(hard_open),
      .notes_o(notes),
      .load_o(load),
      .close_i(1'b0),
      .valid_o(hard_valid),
      .answer_o(hard_answer),
      .take_i(hard_taken)
  );
<%- else %>
  // Frames of one length never meet, so each pass starts as its key equation is solved.
  assign {hard_start, key_load, key_tag, key_excess, key_kept} = {solved, solution};

  <{ name }>_timed_dispatcher #(.LOAD_BITS(<{ load_bits }>)) dispatcher (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .start_i(hard_start),
      .ticket_i(ticket),
      .load_i(key_load),
      .ending_i(hard_roots_fetch && roots_ready),
      .counted_i(hard_roots_done),
      .tally_i(<{ shared::hard_tally() }>),
      .valid_o(hard_valid),
      .answer_o(hard_answer),
      .open_o(hard_open),
      .notes_o(notes),
      .load_o(load)
  );
<%- endif %>

  wire unused_buffer_room;  // the buffer is as long as hard decoding takes
  wire hard_pop;
  <{ shared::frame_buffer("unused_buffer_room", "1'b1", "hard_pop", "buffer_head") }>

  wire hard_beat;
  wire [WIDTH-1:0] hard_bits;
  wire [3:0] unused_hard_outputs;

  <{ name }>_corrector hard_corrector (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .answer_valid_i(hard_valid),
      .answer_i(1'b0),
      .use_i(<{ bundles().answer().field("hard_answer", "found") }>),  // the hard decoder's flips, if it found an answer
      .fill_i(<{ bundles().answer().field("hard_answer", "erased") }>),
<{- shared::code(bundles().answer().field("hard_answer", "code")) }>
      .take_o(hard_taken),
      .idle_o(unused_hard_outputs[0]),
      .pop_o(hard_pop),
      .last_pop_o(unused_hard_outputs[1]),
      .bits_i(buffer_word[0+:WIDTH]),
      .flips_i(buffer_flips),
      .advance_i(1'b1),
      .valid_o(hard_beat),
      .bits_o(hard_bits),
      .last_o(unused_hard_outputs[2]),
      .answer_o(unused_hard_outputs[3])
  );

  // ---- The wait

  wire <{ line.header().bus() }> header_in;
  wire due;
  wire <{ line.header().bus() }> header;
  wire pop;
  wire [WIDTH-1:0] delayed_bits;

<{ shared::pack(line.header(), "arriving", "header_in") }>

<{ shared::unpack(line.header(), "due", "header") }>

  assign arriving_answer = hard_answer;

  <{ name }>_delay_line delay_line (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .advance_i(output_advance),
      .mark_i(beat_valid && beat_last),
<{- shared::code("beat_code") }>
      .push_header_i(hard_taken),
      .header_i(header_in),
      .push_i(hard_beat),
      .bits_i(hard_bits),
      .due_o(due),
      .header_o(header),
      .pop_i(pop),
      .bits_o(delayed_bits)
  );

  wire answer_valid;
  wire <{ bundles().answer().bus() }> answer;
  wire answer_taken;
  wire last_pop;
  wire patched;  // the frame gets the flips in `patch`
  wire [WIDTH-1:0] patch;
<%- if let Some(search) = line.search %>

  // ---- The search, beside the line. An open frame leaves a job here, and claims the result when it is due.

  wire claim;
  wire cut_short;
  wire <{ bundles().result(search).bus() }> result;
  wire released;
  wire <{ bus(search.store_address_bits()) }> patch_address;

  assign arriving_open = open;

  <{ name }>_search_unit search_unit (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .offer_i(open),
      .load_i(load),
      .notes_i(notes),
      .queued_o(arriving_queued),
      .reliabilities_i(buffer_word[WIDTH+:<{ width * reliability_bits }>]),
      .hard_flips_i(buffer_flips),
      .advance_i(output_advance),
      .claim_i(claim),
      .cut_short_o(cut_short),
      .result_o(result),
      .patch_seek_i(answer_taken),
      .patch_address_i(patch_address),
      .patch_o(patch),
      .release_i(released)
  );

  <{ name }>_patcher patcher (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .advance_i(output_advance),
      .due_i(due),
      .open_i(due_open),
      .queued_i(due_queued),
      .hard_answer_i(due_answer),
      .claim_o(claim),
      .cut_short_i(cut_short),
      .result_i(result),
      .release_o(released),
      .valid_o(answer_valid),
      .answer_o(answer),
      .patched_o(patched),
      .patch_address_o(patch_address),
      .last_pop_i(last_pop)
  );
<%- else %>

  // No frame is ever open in a hard decoder.
  assign {patched, patch} = {1+WIDTH{1'b0}};
  assign answer_valid = due;
  assign answer = due_answer;
  wire unused_when_hard = ^{open, notes, load, last_pop};
<%- endif %>

  // ---- Output

  wire unused_idle;
  wire corrected_valid;
  wire [WIDTH-1:0] corrected_bits;
  wire corrected_last;
  wire <{ bundles().answer().bus() }> corrected_answer;

  <{ name }>_corrector #(.WHOLE(0), .ANSWER_BITS(<{ bundles().answer().bits() }>)) corrector (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .answer_valid_i(answer_valid),
      .answer_i(answer),
      .use_i(patched),
      .fill_i(1'b0),
<{- shared::code(bundles().answer().field("answer", "code")) }>
      .take_o(answer_taken),
      .idle_o(unused_idle),
      .pop_o(pop),
      .last_pop_o(last_pop),
      .bits_i(delayed_bits),
      .flips_i(patch),
      .advance_i(output_advance),
      .valid_o(corrected_valid),
      .bits_o(corrected_bits),
      .last_o(corrected_last),
      .answer_o(corrected_answer)
  );

  <{ shared::outlet() }>

`ifdef FORMAL
  always @(posedge aclk) begin
<%- if !several() %>
    if (aresetn && hard_valid) hard_corrector_never_waits : assert (hard_taken);
<%- endif %>
    if (aresetn && answer_valid && output_advance) corrector_never_waits : assert (answer_taken);
  end
`else
  wire unused_answer_taken = answer_taken;
`endif

endmodule
