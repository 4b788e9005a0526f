<%- import "formal/macros.v" as proof -%>
// By induction, for any inputs: the encoder's output keeps the rules in <{ name }>_stream_rules.
module <{ name }>_encoder_proof (
    <{ proof::ports(packed_bits) }>
);

  <{ proof::core("encoder") }>
<{ proof::inner("valid_q", "valid", 1) }>
<{ proof::inner("last_q", "last", 1) }>
<{ proof::inner("first_q", "first", 1) }>
<{ proof::counter("counter", "output", beat_bits) }>
<%- if several() %>
<{ proof::inner("code_q", "code", code_bits) }>
  wire [7:0] id = code;
<%- endif %>
<{ proof::rules(0, "skid_buffer", width, 1, "valid", "last", "id") }>

  // For the induction: the beat counter is at the next beat to go out.
  always @* if (started_q) assert (next_place == output_beat && first == (output_beat == 0));
<%- if several() %>
  always @* if (started_q && !first) assert (next_id == id);
<%- endif %>

endmodule
