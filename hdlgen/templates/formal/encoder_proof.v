<%- import "formal/macros.v" as macros -%>
// By induction, for any inputs: the encoder's output keeps the rules in <{ name }>_stream_rules.
<% call macros::harness("encoder", "encoder", packed_bits) %><% endcall %>
<{ inner("skid_buffer.spare_free_q", "spare_free", 1) }>
<{ inner("skid_buffer.spare_q", "spare", 1 + width) }>
<{ inner("valid_q", "valid", 1) }>
<{ inner("last_q", "last", 1) }>
<% call macros::counter("counter", "output", beat_bits) %><% endcall %>

  wire [17:0] place;

  <{ name }>_stream_rules #(.BITS(<{ packed_bits }>), .BEATS(<{ beats }>)) rules (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .started_i(started_q),
      .valid_i(m_axis_tvalid),
      .data_i(m_axis_tdata),
      .last_i(m_axis_tlast),
      .ready_i(m_axis_tready),
      .spare_free_i(spare_free),
      .spare_last_i(spare[<{ width }>]),
      .next_place_o(place)
  );

  // For the induction: the beat counter is as far ahead of the output as there are beats between them.
  always @* begin
    if (started_q) begin
      if (valid) assert (last == (place == <{ beats - 1 }>));
      assert (output_beat == (!valid ? place : last ? 0 : place + 1));
    end
  end

endmodule
