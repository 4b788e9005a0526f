<%- import "formal/macros.v" as macros -%>
// By induction, for any inputs: the decoder's output keeps the rules in <{ name }>_stream_rules.
module <{ name }>_decoder_proof (
    <{ macros::ports(input_bits) }>
);

  <{ macros::core("decoder") }>

  <{ macros::corrected_stream() }>

endmodule
