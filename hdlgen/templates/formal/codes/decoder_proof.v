<%- import "formal/macros.v" as macros -%>
<%- let answer_bits = bundles().answer().bits() -%>
// By induction, for any inputs: the decoder's output keeps the rules in <{ name }>_stream_rules.
<% call macros::harness("decoder", "decoder", input_bits) %><% endcall %>
<{ inner("outlet.skid_buffer.spare_free_q", "spare_free", 1) }>
<{ inner("outlet.skid_buffer.spare_q", "spare", 25 + width) }>
<{ inner("corrector.busy_q", "correcting", 1) }>
<{ inner("corrector.valid_q", "valid", 3) }>
<{ inner("corrector.last_q", "lasts", 2) }>
<{ inner("corrector.answer_q", "answers", 3 * answer_bits) }>
<{ inner("corrector.code_q", "code", code_bits) }>
<{ inner("corrector.last_output_beat", "last_output_beat", beat_bits) }>
<{ inner("corrector.counter.last_beat_i", "last_beat", beat_bits) }>
<{ inner("corrector.counter.beat_q", "beat", beat_bits) }>
<{ inner("corrector.counter.last_q", "last", 1) }>

  wire [17:0] next_place;
  wire [7:0] next_id;
<%- for stage in 0..3 %>
  wire [7:0] id_<{ stage }> = answers[<{ (stage + 1) * answer_bits - 1 }>-:<{ code_bits }>];  // in the corrector's stage <{ stage }>
<%- endfor %>

  <{ name }>_stream_rules #(.BITS(16 + <{ packed_bits }>), .STAGES(4)) rules (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .started_i(started_q),
      .data_i({m_axis_tuser, m_axis_tdata}),
      .ready_i(m_axis_tready),
      .valid_i({valid[1], valid[2], !spare_free, m_axis_tvalid}),
      .last_i({lasts[0], lasts[1], spare[<{ width }>], m_axis_tlast}),
      .ids_i({id_1, id_2, spare[<{ 17 + width }>+:8], m_axis_tid}),
      .next_place_o(next_place),
      .next_id_o(next_id)
  );

  // For the induction: the corrector's beat counter is at the next beat to go out.
  always @* begin
    if (started_q) begin
      assert (beat != 0 ? correcting : !last);
      assert (valid[0] == (correcting && beat <= last_output_beat) && next_place == (valid[0] ? beat : 0));
      if (correcting) assert (id_0 == code);
      if (beat != 0) assert (beat <= last_beat && last == (beat == last_beat) && (!valid[0] || next_id == code));
    end
  end

endmodule
