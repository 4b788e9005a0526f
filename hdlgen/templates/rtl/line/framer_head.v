<#- The start of a framer's instance, for frames of `count` beats whose last keeps the bits of `mask`. -#>
<%- if let Some(code_bits) = code_bits() %>
  wire <{ bus(code_bits) }> next_code;
  wire <{ bus(code_bits) }> framed_code;
<{ count.declare("last_beat", "next_code") }>
<{ mask.declare("last_mask", "next_code") }>

  <{ name }>_code_framer #(.BEAT_BITS(<{ count.bits }>), .WIDTH(<{ framed_bits }>)) framer (
      .id_i(<{ id }>),
      .next_code_o(next_code),
      .last_beat_i(last_beat),
      .last_mask_i(last_mask),
      .code_o(framed_code),
      .unknown_o(<{ unknown }>),
<%- else %>
  <{ name }>_framer #(.BEATS(<{ count.first() }> + 1), .BEAT_BITS(<{ count.bits }>), .WIDTH(<{ framed_bits }>), .LAST_MASK(<{ mask.first() }>)) framer (
<%- endif -%>
