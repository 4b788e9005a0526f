<%- import "formal/macros.v" as macros -%>
// By induction, for any inputs: the encoder's output keeps the rules in <{ name }>_stream_rules.
module <{ name }>_encoder_proof (
    <{ macros::ports(packed_bits) }>
);

  <{ macros::core("encoder") }>
<{ inner("valid_q", "valid", 1) }>
<{ inner("last_q", "last", 1) }>
<{ inner("first_q", "first", 1) }>
<{ macros::counter("counter", "output", beat_bits) }>
<%- if let Some(code_bits) = code_bits() %>
<{ inner("code_q", "code", code_bits) }>
  wire [7:0] id = code;
<%- endif %>
<{ macros::rules(0, "skid_buffer", width, 1, "valid", "last", "id") }>

  // For the induction: the beat counter is at the next beat to go out.
  always @* if (started_q) assert (next_place == output_beat && first == (output_beat == 0));
<{- coded("  always @* if (started_q && !first) assert (next_id == id);") }>

endmodule
