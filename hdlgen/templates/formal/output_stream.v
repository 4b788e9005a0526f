  // ---- The output stream

<{ inner("outlet.skid_buffer.spare_free_q", "spare_free", 1) }>
<{ inner("outlet.skid_buffer.spare_q", "spare", 17 + width) }>
<{ inner("corrector.busy_q", "correcting", 1) }>
<{ inner("corrector.valid_q", "corrector_valid", 3) }>
<{ inner("corrector.last_q", "corrector_lasts", 2) }>
<{ inner("corrector.counter.beat_q", "corrector_beat", beat_bits) }>
<{ inner("corrector.counter.last_q", "corrector_last", 1) }>

  wire [17:0] place_2;  // in its frame, of the beat in the corrector's stage 2
  wire [17:0] place_1 = !corrector_valid[2] ? place_2 : corrector_lasts[1] ? 0 : place_2 + 1;
  wire [17:0] place_0 = !corrector_valid[1] ? place_1 : corrector_lasts[0] ? 0 : place_1 + 1;

  <{ name }>_stream_rules #(.BITS(16 + <{ packed_bits }>), .BEATS(OUTPUT_BEATS)) rules (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .started_i(started_q),
      .valid_i(m_axis_tvalid),
      .data_i({m_axis_tuser, m_axis_tdata}),
      .last_i(m_axis_tlast),
      .ready_i(m_axis_tready),
      .spare_free_i(spare_free),
      .spare_last_i(spare[<{ width }>]),
      .next_place_o(place_2)
  );

  always @* begin
    if (started_q) begin
      assert (corrector_beat < <{ stored_beats }> && corrector_last == (corrector_beat != 0 && corrector_beat == <{ stored_beats - 1 }>));
      if (corrector_valid[2]) assert (corrector_lasts[1] == (place_2 == OUTPUT_BEATS - 1));
      if (corrector_valid[1]) assert (corrector_lasts[0] == (place_1 == OUTPUT_BEATS - 1));
      assert (place_0 == (corrector_valid[0] ? corrector_beat : 0));
      assert (corrector_valid[0] == (correcting && corrector_beat < OUTPUT_BEATS));
      if (!correcting) assert (corrector_beat == 0);
    end
  end
