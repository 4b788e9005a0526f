<%- import "macros.v" as shared -%>
// <{ title() }>
// It takes <{ width }> position<{ plural(width) }> a clock, and each stage works on a different frame:
//
//   intake -> key_equation -> root_search -> dispatcher -> corrector -> outlet
//      |                                                       ^
//      +--------------------> frame_buffer --------------------+
module <{ name }>_decoder (
    <{ shared::decoder_ports() }>
);

  localparam WIDTH = <{ width }>;

  // ---- Input

  <{ shared::intake("unused_beat_code") }>

  // ---- Hard decoding

  wire key_valid;
  wire <{ bus(line.key.terms * m) }> key_kept;
  wire <{ bus(line.key.terms * m) }> key_raised;
  wire <{ bus(count_bits) }> key_excess;
  wire <{ bundles().tag().bus() }> key_tag;
  wire <{ bus(load_bits) }> load_in;  // what a search needs of the key equation
  wire buffer_room;
  wire roots_ready;
  wire dispatcher_ready;

  wire hard_start = key_valid && roots_ready && dispatcher_ready;

  assign input_advance = !beat_valid || (buffer_room && !(beat_last && syndromes_valid));

  <{ name }>_key_equation #(.TAG_BITS(<{ bundles().tag().bits() }>)) key_equation (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_i(syndromes_valid),
      .odd_i(syndromes),
<{- shared::code(bundles().tag().field("syndromes_tag", "code")) }>
      .tag_i(syndromes_tag),
      .take_o(syndromes_taken),
      .valid_o(key_valid),
      .kept_o(key_kept),
      .raised_o(key_raised),
      .excess_o(key_excess),
<%- if is_first() %>
      .steps_o(load_in),
<%- endif %>
      .tag_o(key_tag),
      .take_i(hard_start)
  );

  <{ shared::triage(line.roots) }>

  wire <{ bundles().pass(line.roots).bus() }> pass;
  wire <{ bundles().roots(line.roots).bus() }> roots;

  <{ shared::root_search("pass", "roots") }>

  wire open;
  wire <{ bundles().notes().bus() }> notes;
  wire <{ bus(load_bits) }> load;
  wire close;
  wire answer_valid;
  wire <{ bundles().answer().bus() }> hard_answer;
  wire answer_taken;

  <{ name }>_dispatcher #(.TICKETS(<{ line.tickets }>), .LOAD_BITS(<{ load_bits }>)) dispatcher (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .ready_o(dispatcher_ready),
      .start_i(hard_start),
      .ticket_i(ticket),
      .load_i(load_in),
      .counted_i(hard_roots_done),
      .tally_i(<{ shared::hard_tally() }>),
      .open_o(open),
      .notes_o(notes),
      .load_o(load),
      .close_i(close),
      .valid_o(answer_valid),
      .answer_o(hard_answer),
      .take_i(answer_taken)
  );

  wire buffer_advance;
  wire pop;
  wire <{ bus(bits_for(line.buffer_words - 1)) }> buffer_address;
  <{ shared::frame_buffer("buffer_room", "buffer_advance", "pop", "buffer_address") }>

  wire output_advance;
  wire corrector_idle;
  wire <{ bundles().answer().bus() }> answer;
  wire patched;  // the frame gets the flips in `patch` too
  wire [WIDTH-1:0] patch;
<%- if let Some(search) = line.search %>

  // ---- The search of an open frame, while the frames behind it wait

  wire <{ bundles().pass(line.roots).bus() }> trial_pass;
  wire <{ bundles().roots(line.roots).bus() }> trial_roots;
  wire searching;
  wire peek;
  wire search_advance;
  wire <{ bus(bits_for(line.buffer_words - 1)) }> peek_address;
  wire searched;
  wire <{ bundles().result(search).bus() }> result;
  wire <{ bus(search.store_address_bits()) }> patch_address;
<%- if is_first() %>
  wire unused_raised = ^key_raised;
<% else %>

  assign load_in = {key_raised, key_kept, key_excess};
<%- endif %>
  assign {buffer_advance, buffer_address} = searching ? {search_advance, peek_address} : {output_advance, buffer_head};

  <{ name }>_search_gate search_gate (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .open_i(open),
<%- if several() %>
      .line_idle_i(corrector_idle && !<{ bundles().roots(line.roots).field("roots", "fetch") }>),  // a longer frame's pass could outlast the search's setup
<%- else %>
      .line_idle_i(corrector_idle),
<%- endif %>
      .close_o(close),
      .run_o(searching),
      .head_i(buffer_head),
      .peek_i(peek),
      .peek_advance_i(search_advance),
      .peek_address_o(peek_address),
      .done_i(searched),
      .result_i(result),
      .hard_answer_i(hard_answer),
      .answer_o(answer),
      .patched_o(patched),
      .patch_address_o(patch_address),
      .take_i(answer_taken)
  );

  <{ name }>_root_port root_port (
      .clk_i(aclk),
      .lend_i(searching),
      .hard_pass_i(hard_pass),
      .hard_roots_o(hard_roots),
      .trial_pass_i(trial_pass),
      .trial_roots_o(trial_roots),
      .ready_i(roots_ready),
      .pass_o(pass),
      .roots_i(roots)
  );

  <{ name }>_search search (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .run_i(searching),
<%- if !is_first() %>
      .solved_i(1'b1),
<%- endif %>
      .job_i({load, notes}),
      .peek_o(peek),
      .advance_o(search_advance),
      .reliabilities_i(buffer_word[WIDTH+:<{ width * reliability_bits }>]),
      .hard_flips_i(buffer_flips),
      .pass_o(trial_pass),
      .roots_i(trial_roots),
      .done_o(searched),
      .result_o(result),
      .patch_advance_i(output_advance),
      .patch_seek_i(answer_taken),
      .patch_address_i(patch_address),
      .patch_o(patch)
  );
<%- else %>

  // No frame is ever open in a hard decoder.
  assign pass = hard_pass;
  assign hard_roots = roots;
  assign {load_in, close, patched, patch} = {3+WIDTH{1'b0}};
  assign {buffer_advance, buffer_address} = {output_advance, buffer_head};
  assign answer = hard_answer;
  wire unused_when_hard = ^{key_raised, open, notes, load, corrector_idle};
<%- endif %>

  // ---- Output

  wire unused_last_pop;
  wire corrected_valid;
  wire [WIDTH-1:0] corrected_bits;
  wire corrected_last;
  wire <{ bundles().answer().bus() }> corrected_answer;

  <{ name }>_corrector #(.SOURCES(2), .ANSWER_BITS(<{ bundles().answer().bits() }>)) corrector (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .answer_valid_i(answer_valid),
      .answer_i(answer),
      .use_i({patched, <{ bundles().answer().field("hard_answer", "found") }>}),  // the hard decoder's flips, if it found an answer
      .fill_i(<{ bundles().answer().field("answer", "erased") }>),
<{- shared::code(bundles().answer().field("answer", "code")) }>
      .take_o(answer_taken),
      .idle_o(corrector_idle),
      .pop_o(pop),
      .last_pop_o(unused_last_pop),
      .bits_i(buffer_word[0+:WIDTH]),
      .flips_i({patch, buffer_flips}),
      .advance_i(output_advance),
      .valid_o(corrected_valid),
      .bits_o(corrected_bits),
      .last_o(corrected_last),
      .answer_o(corrected_answer)
  );

  <{ shared::outlet() }>

endmodule
