<%- import "formal/macros.v" as macros -%>
// By induction, for any inputs: the encoder's output keeps the rules in <{ name }>_stream_rules.
<% call macros::harness("encoder", "encoder", packed_bits) %><% endcall %>
<{ inner("skid_buffer.spare_free_q", "spare_free", 1) }>
<{ inner("skid_buffer.spare_q", "spare", 9 + width) }>
<{ inner("valid_q", "valid", 1) }>
<{ inner("last_q", "last", 1) }>
<{ inner("first_q", "first", 1) }>
<{ inner("code_q", "code", code_bits) }>
<{ inner("counter.last_beat_i", "last_beat", beat_bits) }>
<{ inner("counter.beat_q", "beat", beat_bits) }>
<{ inner("counter.last_q", "counter_last", 1) }>

  wire [17:0] next_place;
  wire [7:0] next_id;
  wire [7:0] id = code;

  <{ name }>_stream_rules #(.BITS(<{ packed_bits }>), .STAGES(3), .CODEWORDS(1'b1)) rules (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .started_i(started_q),
      .data_i(m_axis_tdata),
      .ready_i(m_axis_tready),
      .valid_i({valid, !spare_free, m_axis_tvalid}),
      .last_i({last, spare[<{ width }>], m_axis_tlast}),
      .ids_i({id, spare[<{ 1 + width }>+:8], m_axis_tid}),
      .next_place_o(next_place),
      .next_id_o(next_id)
  );

  // For the induction: the beat counter is at the next beat to go out.
  always @* begin
    if (started_q) begin
      assert (next_place == beat && first == (beat == 0) && !(first && counter_last));
      if (!first) assert (beat <= last_beat && counter_last == (beat == last_beat) && next_id == code);
    end
  end

endmodule
