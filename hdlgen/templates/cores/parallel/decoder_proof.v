<%- import "formal/macros.v" as proof -%>
// By induction, for any inputs: the decoder's output keeps the rules in <{ name }>_stream_rules, neither ring overflows,
// and until the sink first stalls, only a frame that ends early holds up the input.
// An assertion with a label is a claim; one without is there to carry the induction.
module <{ name }>_decoder_proof (
    <{ proof::ports(input_bits) }>
);

  <{ proof::core("decoder") }>

  localparam BEATS = <{ beats }>;
  localparam OUTPUT_BEATS = <{ output_beats }>;
  localparam WORDS = <{ shape.buffer_words }>;
  localparam ANSWERS = <{ shape.answer_words }>;
  localparam ANSWER_CLOCKS = <{ shape.answer_clocks }>;

  // ---- The output stream

<{ proof::inner("flipper.valid_q", "valid", 4) }>
<{ proof::inner("flipper.last_q", "last", 4) }>
<{ proof::counter("flipper.counter", "flipper", beat_bits) }>
<{ proof::rules(16, "skid_buffer", shape.output_lanes, 4, "valid[0], valid[1], valid[2], valid[3]", "last[0], last[1], last[2], last[3]", "") }>

  always @* if (started_q) assert (next_place == (flipper_beat < OUTPUT_BEATS ? flipper_beat : 0));

  // ---- The rings: every word belongs to a frame that is arriving, is being decoded, or has its answer

<{ proof::inner("beat", "push", 1) }>
<{ proof::inner("flipper.pop_bits", "pop", 1) }>
<{ proof::inner("flipper.busy_q", "busy", 2) }>
<{ proof::inner("flipper.bit_gauge.count_q", "words", bits_for(shape.buffer_words)) }>
<{ proof::inner("flipper.bit_gauge.full_q", "full", 1) }>
<{ proof::inner("flipper.answer_gauge.count_q", "answers", bits_for(shape.answer_words)) }>
<{ proof::inner("flipper.answer_gauge.empty_q", "no_answer", 1) }>
<{ proof::inner("answer_pipe.stages_q", "decoding", shape.answer_clocks) }>
<{ proof::inner("framer.valid_q", "framed", 1) }>
<{ proof::inner("framer.last_q", "framed_last", 1) }>
<{ proof::inner("framer.padding_q", "padding", 1) }>
<{ proof::counter("framer.counter", "framer", beat_bits) }>

  // Wide enough that no sum below wraps.
  localparam BITS = <{ bits_for((shape.answer_clocks + 2 * shape.answer_words + 2) * beats + 2) }>;

  // Element i is the number of words that came in after the frame that stage i of the answer pipe can hold.
  reg [(ANSWER_CLOCKS+1)*BITS-1:0] younger;
  integer age;

  always @* begin
    younger[0+:BITS] = !framed ? framer_beat : framed_last ? BEATS - 1 : framer_beat - 1;
    for (age = 0; age < ANSWER_CLOCKS; age = age + 1) begin
      younger[(age+1)*BITS+:BITS] = younger[age*BITS+:BITS] + (decoding[age] ? BEATS : 0);
    end
  end

  wire [BITS-1:0] unanswered = younger[ANSWER_CLOCKS*BITS+:BITS];
  wire [BITS-1:0] held = unanswered + answers * BEATS - flipper_beat + busy[0] + busy[1];

  always @* begin
    if (started_q) begin
      if (push) bit_ring_has_room : assert (words < WORDS);
      if (pop) bit_ring_has_a_word : assert (words > 0);
      if (decoding[ANSWER_CLOCKS-1]) answer_ring_has_room : assert (answers < ANSWERS);

      assert (words <= WORDS && full == (words == WORDS) && words == held && no_answer == (answers == 0));
      if (no_answer) assert (flipper_beat == 0);
      if (framed) assert (framed_last == (framer_beat == 0));

      bit_ring_fills : cover (full);
    end
  end

  // ---- The line rate: a clock brings at most one word, and each frame leaves as soon as it has its answer

  reg has_stalled_q;
  integer older;

  always @(posedge aclk) has_stalled_q <= aresetn && (has_stalled_q || !m_axis_tready);

  always @* begin
    if (started_q && !has_stalled_q) begin
      input_never_waits : assert (s_axis_tready || padding);

      assert (spare_free && answers <= 1);
      if (!no_answer) assert (unanswered <= ANSWER_CLOCKS + flipper_beat);
      for (older = 0; older < ANSWER_CLOCKS; older = older + 1) begin
        if (decoding[older]) begin
          assert (younger[older*BITS+:BITS] <= older);
          if (!no_answer) assert (ANSWER_CLOCKS + flipper_beat >= older + BEATS);
        end
        if (older > 0 && older < BEATS) assert (!(decoding & decoding >> older));
      end
    end
  end

endmodule
