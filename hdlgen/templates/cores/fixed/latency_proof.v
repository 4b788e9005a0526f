<%- import "formal/macros.v" as proof -%>
// By induction, for any inputs, data and searches:
//
//   - While frames are well formed and the sink is ready, s_axis_tready never falls.
//   - A frame's last beat leaves exactly <{ line.latency - beats }> clocks after its last beat enters, and no last beat leaves at any other
//     time. With its <{ beats }> beat<{ plural(beats) }> in, that is a latency of <{ line.latency }>.
//   - The output keeps the rules in <{ name }>_stream_rules.
//
// The proof follows one clock of the solver's choice through the core, so what it shows holds for every clock.
// An assertion with a label is a claim; one without is there to carry the induction.
module <{ name }>_latency_proof (
    <{ proof::ports(input_bits) }>
);

  <{ proof::core("decoder") }>

  localparam BEATS = <{ beats }>;
  localparam OUTPUT_BEATS = <{ output_beats }>;
  localparam LATENCY = <{ line.latency }>;
  localparam WORDS = <{ line.mark_words }>;  // of the marks' memory
  localparam BITS = <{ bits_for(2 * line.latency) }>;  // wide enough that no sum below wraps

  <{ proof::corrected_stream() }>

  // ---- The input

<{ proof::inner("intake.framer.padding_q", "padding", 1) }>
<{ proof::inner("intake.framer.valid_q", "framed", 1) }>
<{ proof::inner("intake.framer.last_q", "framed_last", 1) }>
<{ proof::counter("intake.framer.counter", "framer", beat_bits) }>

  reg well_formed_q;  // since the reset, tlast has been on each frame's last beat and no other
  reg [BITS-1:0] place_q;  // in its frame, of the next beat
  reg sink_was_ready_q;

  wire advance = spare_free;
  wire accepted = s_axis_tvalid && s_axis_tready;

  always @(posedge aclk) begin
    sink_was_ready_q <= m_axis_tready;
    if (!aresetn) begin
      well_formed_q <= 1'b1;
      place_q <= 0;
    end else if (accepted) begin
      well_formed_q <= well_formed_q && s_axis_tlast == (place_q == BEATS - 1);
      place_q <= s_axis_tlast ? 0 : place_q + 1;
    end
  end

  always @* begin
    if (started_q) begin
      if (well_formed_q && sink_was_ready_q) tready_never_falls : assert (s_axis_tready);

      if (well_formed_q) assert (!padding && place_q == framer_beat);
      if (sink_was_ready_q) assert (advance);
    end
  end

  // ---- The chosen clock. Its age counts advances, and is 1 when its beat is in the framer.

  localparam READ = WORDS + 1;  // its mark has been fetched
  localparam DUE = READ + 3;
  localparam TAKEN = DUE + <{ line.leaving - output_beats }>;  // the corrector takes its answer
  localparam CORRECTED = TAKEN + OUTPUT_BEATS + 2;  // its last beat enters the outlet

<{ proof::inner("delay_line.marks.counter.beat_q", "read_address", bits_for(line.mark_words - 1)) }>
<{ proof::inner("delay_line.marks.counter.last_q", "last_address", 1) }>
<{ proof::inner("delay_line.marks.write_address_q", "write_address", bits_for(line.mark_words - 1)) }>
<{ proof::inner("delay_line.marks.primed_q", "primed", 3) }>
<{ proof::inner("delay_line.marks.ram.write_i", "ram_write", 1) }>
<{ proof::inner("delay_line.marks.ram.write_address_i", "ram_write_address", bits_for(line.mark_words - 1)) }>
<{ proof::inner("delay_line.marks.ram.write_data_i", "ram_write_data", 1) }>
<{ proof::inner("delay_line.marks.ram.read_i", "ram_read", 1) }>
<{ proof::inner("delay_line.marks.ram.read_address_i", "ram_read_address", bits_for(line.mark_words - 1)) }>
<{ proof::inner("delay_line.marks.ram.fetched_q", "fetched", 1) }>
<{ proof::inner("delay_line.marks.ram.data_q", "delayed", 1) }>
<{ proof::inner("delay_line.due_q", "due", 2) }>
<{ proof::inner("answer_valid", "answer_valid", 1) }>
<%- if searches %>
<{ proof::inner("patcher.valid_q", "patching", 4) }>
<%- endif %>

  (* anyseq *) wire choose;
  reg moved_q;  // there has been an advance since the reset
  reg [BITS-1:0] age_q;  // 0 until a clock is chosen, and again once it is through
  reg [BITS-1:0] clocks_q;
  reg calm_q;  // the sink has been ready ever since
  reg ended_q;  // a frame's last beat entered on it
  reg [BITS-1:0] address_q;  // of its mark

  wire chosen = choose && advance && age_q == 0 && well_formed_q;

  always @(posedge aclk) begin
    moved_q <= aresetn && (moved_q || advance);
    clocks_q <= chosen ? 1 : clocks_q + 1;
    calm_q <= m_axis_tready && (chosen || calm_q);
    if (!aresetn || age_q > CORRECTED) age_q <= 0;
    else if (chosen || (advance && age_q != 0)) age_q <= age_q + 1;
    if (chosen) {ended_q, address_q} <= {accepted && place_q == BEATS - 1, {BITS{1'b0}} | read_address};
  end

  function follows(input [BITS-1:0] address, input [BITS-1:0] earlier, input [BITS-1:0] words);
    follows = address == earlier + words || address + WORDS == earlier + words;
  endfunction

  always @* begin
    if (started_q && age_q != 0) begin
      if (calm_q && clocks_q == LATENCY - BEATS) begin
        latency_is_fixed : assert ((m_axis_tvalid && m_axis_tlast) == ended_q);
        frame_leaves_on_time : cover (ended_q);
      end
      if (calm_q) frame_is_not_early : assert (clocks_q == age_q && clocks_q <= LATENCY - BEATS);
      if (age_q > CORRECTED && calm_q) frame_is_not_late : assert (clocks_q == LATENCY - BEATS);

      // The memory's contents are left out of the problem. A word that is written once and then read comes back.
      if (age_q == 1) mark_is_written : assert (ram_write == advance && ram_write_address == address_q && ram_write_data == ended_q);
      if (age_q > 1 && age_q <= WORDS) mark_is_left_alone : assert (!ram_write || ram_write_address != address_q);
      if (age_q == WORDS) mark_is_read : assert (ram_read == advance && ram_read_address == address_q);
      if (age_q == READ) assume (fetched == ended_q);

      assert (moved_q && age_q <= CORRECTED + 1 && address_q < WORDS);
      if (calm_q) assert (advance);
      if (age_q <= WORDS) assert (follows(read_address, address_q, age_q) && (primed[0] || address_q + age_q < WORDS));
      if (age_q == READ) assert (primed[1]);
      if (age_q == READ + 1) assert (primed[2] && delayed == ended_q);
      if (age_q == DUE - 1) assert (due[0] == ended_q);
      if (age_q == DUE) assert (due[1] == ended_q);
<%- if searches %>
      if (age_q > DUE && age_q <= TAKEN) assert (patching[age_q-DUE-1] == ended_q);
<%- endif %>
      if (age_q > TAKEN && age_q <= TAKEN + OUTPUT_BEATS) assert ((correcting && corrector_beat == age_q - TAKEN - 1) == ended_q);
      if (age_q == CORRECTED - 1) assert ((corrector_valid[1] && corrector_lasts[0]) == ended_q);
      if (age_q == CORRECTED) assert ((corrector_valid[2] && corrector_lasts[1]) == ended_q);
    end
    if (started_q) begin
      assert (read_address < WORDS && last_address == (read_address == WORDS - 1));
      assert (moved_q ? write_address < WORDS && follows(read_address, write_address, 1) : read_address == 0 && !framed);
    end
  end

  // ---- Marks are a frame apart as they go in. All take the same time, so they are as far apart when they come out.

  reg [BITS-1:0] since_mark_q;  // advances, counted no further than BEATS
  reg [BITS-1:0] since_answer_q;

  wire mark = framed && framed_last;

  always @(posedge aclk) begin
    if (!aresetn) begin
      since_mark_q <= BEATS;
      since_answer_q <= BEATS;
    end else if (advance) begin
      since_mark_q <= mark ? 1 : since_mark_q + (since_mark_q < BEATS);
      since_answer_q <= answer_valid ? 1 : since_answer_q + (since_answer_q < BEATS);
    end
  end

  always @* begin
    if (started_q) begin
      if (mark) marks_are_a_frame_apart : assert (since_mark_q == BEATS);
      if (answer_valid) assume (since_answer_q == BEATS);

      assert (since_mark_q <= BEATS && since_mark_q >= framer_beat && since_answer_q <= BEATS);
      if (mark) assert (framer_beat == 0);
      if (correcting) assert (corrector_beat + 1 == since_answer_q);
    end
  end

endmodule
