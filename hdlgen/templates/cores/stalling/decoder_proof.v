<%- import "formal/macros.v" as proof -%>
// By induction, for any inputs: the decoder's output keeps the rules in <{ name }>_stream_rules, and no buffer or
// queue overflows.<% if searches %> Each bank index lies within its depth.<% endif %>
// An assertion with a label is a claim; one without is there to carry the induction.
module <{ name }>_decoder_proof (
    <{ proof::ports(input_bits) }>
);

  <{ proof::core("decoder") }>

  localparam BEATS = <{ beats }>;
  localparam WORDS = <{ line.buffer_words }>;
  localparam TICKETS = <{ line.tickets }>;

  <{ proof::corrected_stream() }>

  // ---- Buffers and queues: every word in the frame buffer belongs to a frame that some stage holds

<{ proof::inner("frame_buffer.push_i", "push", 1) }>
<{ proof::inner("frame_buffer.push_flips_i", "push_flips", 1) }>
<{ proof::inner("frame_buffer.pop_i", "pop", 1) }>
<{ proof::inner("frame_buffer.used_q", "used", bits_for(line.buffer_words)) }>
<{ proof::inner("frame_buffer.room_q", "room", 1) }>
<{ proof::inner("frame_buffer.head_q", "head", bits_for(line.buffer_words - 1)) }>
<{ proof::inner("frame_buffer.tail_q", "tail", bits_for(line.buffer_words - 1)) }>
<{ proof::inner("frame_buffer.flips_tail_q", "flips_tail", bits_for(line.buffer_words - 1)) }>
<{ proof::inner("intake.framer.valid_q", "framed", 1) }>
<{ proof::inner("intake.framer.last_q", "framed_last", 1) }>
<{ proof::inner("intake.syndromes.valid_q", "summed", 1) }>
<{ proof::inner("key_equation.busy_q", "solving", 1) }>
<{ proof::inner("key_equation.valid_q", "solved", 1) }>
<{ proof::inner("root_search.valid_q", "pass_valid", 4) }>
<{ proof::inner("root_search.last_q", "pass_lasts", 3) }>
<{ proof::inner("root_search.done_q", "pass_done", 1) }>
<{ proof::inner("dispatcher.holding_q", "holding", 1) }>
<{ proof::inner("dispatcher.open_q", "open", 1) }>
<{ proof::inner("dispatcher.ticket_queue.valid", "ticket_valid", line.tickets + 1) }>
<{ proof::inner("dispatcher.count_queue.valid", "count_valid", line.tickets + 1) }>
<%- if searches %>
<{ proof::inner("root_port.trial_q", "pass_is_trial", 5) }>
<{ proof::inner("search_gate.run_q", "searching", 1) }>
<%- endif %>
<{ proof::counter("intake.framer.counter", "framer", beat_bits) }>
<{ proof::counter("root_search.counter", "pass", beat_bits) }>

  function [3:0] ones_in(input [15:0] bits);
    integer place;
    begin
      ones_in = 0;
      for (place = 0; place < 16; place = place + 1) ones_in = ones_in + bits[place];
    end
  endfunction

  // Wide enough that no sum below wraps.
  localparam BITS = <{ bits_for((line.tickets + 6) * beats + 2 * line.buffer_words) }>;

  // Bit 0 of a queue's `valid` is its push.
  wire [3:0] tickets = ones_in(ticket_valid[TICKETS:1]);
  wire [3:0] counts = ones_in(count_valid[TICKETS:1]);
  wire [4:0] hard = {pass_done, pass_valid}<% if searches %> & ~pass_is_trial<% endif %>;
  wire [3:0] passes = ones_in(hard & {1'b1, pass_lasts, 1'b1});
  wire [BITS-1:0] arriving = !framed ? framer_beat : framed_last ? BEATS - 1 : framer_beat - 1;
  wire [BITS-1:0] unsearched = arriving + (summed ? BEATS : 0) + (solving || solved ? BEATS : 0);
  wire [BITS-1:0] leaving = correcting ? BEATS - corrector_beat : 0;
  wire [BITS-1:0] held = unsearched + tickets * BEATS + leaving;
  wire [BITS-1:0] without_flips = unsearched + (hard[0] ? BEATS - pass_beat : 0) + hard[1] + hard[2];

  function follows(input [BITS-1:0] address, input [BITS-1:0] earlier, input [BITS-1:0] words);
    follows = address == earlier + words || address + WORDS == earlier + words;
  endfunction

  always @* begin
    if (started_q) begin
      if (push) frame_buffer_has_room : assert (used < WORDS);
      if (pop) frame_buffer_has_a_word : assert (used > 0);
      addresses_stay_in_the_ring : assert (head < WORDS && tail < WORDS && flips_tail < WORDS);
      tail_is_past_the_unread_words : assert (follows(tail, head, used));
      flips_stay_behind_their_words : assert (follows(tail, flips_tail, without_flips));
      if (push_flips) flips_have_a_word : assert (without_flips > 0);
      if (ticket_valid[0]) ticket_queue_has_room : assert (tickets < TICKETS);
      if (count_valid[0]) count_queue_has_room : assert (counts < TICKETS);

      assert (used <= WORDS && room == (used < WORDS) && used == held && without_flips <= used);
      assert ({1'b0, tickets} == counts + holding + passes);
      assert (!(solving && solved));
      if (framed) assert (framed_last == (framer_beat == 0));
      if (!pass_valid[0]) assert (pass_beat == 0);
      if (holding) assert (ticket_valid[TICKETS]);
      if (open) assert (holding);
<%- if searches %>
      if (searching) assert (open);
<%- endif %>

      buffer_or_queue_fills : cover (!room || (solved && tickets == TICKETS));
      hard_frame_leaves : cover (m_axis_tvalid && m_axis_tlast && m_axis_tuser[1:0] == 1);
    end
  end
<%- if let Some((search, walk)) = tree %>

  // ---- Banks

  localparam DEPTHS = <{ walk.depths }>;

<{ proof::inner("search.walk", "walk", 1) }>
<{ proof::inner("search.depth", "depth", search.depth_bits) }>
<{ proof::inner("search.engine.banks.write_i", "bank_write", 1) }>
<%- if let Walk::Scan(_) = search.walk %>
<{ proof::inner("search.engine.banks.write_address_i", "write_address", search.depth_bits) }>
<{ proof::inner("search.engine.banks.read_address_i", "read_address", search.depth_bits) }>
<{ proof::inner("search.engine.picked_q", "picked", 1) }>
<{ proof::inner("search.engine.ascend_q", "ascending", 1) }>

  always @* begin
    if (started_q && walk) begin
      depth_has_a_bank : assert (depth < DEPTHS);
      if (bank_write) write_is_to_this_depth : assert (write_address == depth);
      if (picked && depth > 0) read_is_from_the_parent : assert (read_address == depth - 1);
<%- if walks_whole_tree() %>

      deepest_bank_is_reached : cover (picked && ascending && depth == DEPTHS - 1);
<%- endif %>
    end
  end
<%- else %>
<{ proof::inner("search.engine.banks.write_address_i", "write_address", walk.bank_address_bits()) }>
<{ proof::inner("search.engine.banks.read_address_i", "read_address", walk.bank_address_bits()) }>
<{ proof::inner("search.engine.state_q", "state", 3) }>
<{ proof::inner("search.engine.top_q", "top", search.depth_bits) }>
<{ proof::inner("search.engine.top_address_q", "top_address", walk.bank_address_bits()) }>
<{ proof::inner("search.engine.index_q", "index", search.depth_bits) }>
<{ proof::inner("search.engine.first_q", "first", 1) }>
<{ proof::inner("search.engine.updating_q", "updating", 1) }>
<%- for depth in 0..walk.depths %>
<{ proof::inner(format!("search.engine.tops.memory[{depth}]"), format!("top_{depth}"), search.depth_bits) }>
<%- endfor %>

  localparam [2:0] FETCH = 0, EVALUATE = 1, UPDATE = 5, DRAIN = 6;

  function [11:0] start_of(input [5:0] bank);
    start_of = ({6'd0, bank} * (bank + 12'd1)) >> 1;
  endfunction

  // While a child's bank is written, the tree is already at the child.
  wire below = state == UPDATE || state == DRAIN;
  wire [5:0] parent = depth - below;
  wire reading = state == EVALUATE || state == UPDATE;
  wire top_is_pending = updating ? first : state == UPDATE;

  always @* begin
    if (started_q && walk) begin
      depth_has_a_bank : assert (depth < DEPTHS);
      if (reading) begin
        read_is_in_the_parents_bank : assert (read_address >= start_of(parent) && read_address < start_of(parent + 1));
      end
      if (bank_write) begin
        write_is_in_the_childs_bank : assert (write_address >= start_of(depth) && write_address < start_of(depth + 1));
      end

      assert (state <= DRAIN && depth >= below);
      if (state != FETCH) assert (top <= parent && top_address == start_of(parent) + top);
      if (reading) assert (index <= top && read_address == start_of(parent) + index);
      if (state == UPDATE) assert (updating == (index != top));
      if (state == UPDATE && updating) assert (write_address == start_of(depth) + index + 2);
<%- for depth in 0..walk.depths %>
      if (depth >= <{ depth }> + top_is_pending) assert (top_<{ depth }> <= <{ depth }>);
<%- endfor %>
<%- if walks_whole_tree() %>

      deepest_bank_is_reached : cover (reading && parent == DEPTHS - 1);
<%- endif %>
    end
  end
<%- endif %>
<%- endif %>

endmodule
