<%- import "formal/macros.v" as proof -%>
// By induction, for any inputs: the decoder's output keeps the rules in <{ name }>_stream_rules.
module <{ name }>_decoder_proof (
    <{ proof::ports(input_bits) }>
);

  <{ proof::core("decoder") }>

  <{ proof::corrected_stream() }>

endmodule
