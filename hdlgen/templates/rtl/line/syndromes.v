<%- import "macros.v" as shared -%>
// Computes a frame's syndromes as its beats go by; they are ready one clock after the last.
//
// Position p has the locator gamma^(<{ centre() }>-p), and S(j) is the sum of the j-th powers of the locators of the ones.
// That is the textbook locator times a constant, chosen so that the root search can start with the locator as it is.
<%- if several() %>
// The constants are those of the longest code. A shorter frame's locators come out times a power of gamma, which the
// key equation makes up for.
<%- endif %>
module <{ name }>_syndromes (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire beat_i,  // take bits_i
    input  wire <{ bus(width) }> bits_i,  // hard decisions, the earliest in bit 0
<{- shared::code_port() }>
    input  wire last_i,

    output wire valid_o,
    output wire <{ bus(t * m) }> odd_o,  // element j is S(2j+1); the even ones are their squares
    output wire <{ bus(check_bits()) }> parity_o,
    input  wire take_i
);

  localparam T = <{ t }>;
  localparam M = <{ m }>;

  reg  [T*M-1:0] partial_q;
  wire [T*M-1:0] partial_d;
  reg  <{ bus(check_bits()) }> partial_parity_q;
  wire <{ bus(check_bits()) }> partial_parity_d = <{ shared::parity_step("partial_parity_q", "bits_i", width) }>;
  reg  [T*M-1:0] odd_q;
  reg  <{ bus(check_bits()) }> parity_q;
  reg  valid_q;

  wire finish = beat_i && last_i;
<%- if extended %>
<{ shared::by_code("last_lanes", codes().last_bch_lanes(width), "code_i") }>
  wire <{ bus(width) }> bits = last_i ? bits_i & last_lanes : bits_i;  // the extension bit counts for the parity alone
<%- else if !masked() %>
<%- if several() %>
  wire <{ bus(code_bits) }> unused_code = code_i;
<%- endif %>
<%- endif %>

  always @(posedge clk_i) begin
    if (!rst_ni || finish) {partial_q, partial_parity_q} <= <{ number(t * m + check_bits(), 0) }>;
    else if (beat_i) {partial_q, partial_parity_q} <= {partial_d, partial_parity_d};
  end
<%- if masked() %>

  // The sums are linear, so the parity mask's own sums take it off the word.
<{ shared::by_code("mask_syndromes", codes().mask_syndromes(), "code_i") }>
<{ shared::by_code("mask_parity", codes().mask_parity(), "code_i") }>

  always @(posedge clk_i) if (finish) {odd_q, parity_q} <= {partial_d ^ mask_syndromes, partial_parity_d ^ mask_parity};
<%- else %>

  always @(posedge clk_i) if (finish) {odd_q, parity_q} <= {partial_d, partial_parity_d};
<%- endif %>

  always @(posedge clk_i) valid_q <= rst_ni && (finish || (valid_q && !take_i));

  assign valid_o = valid_q;
  assign odd_o = odd_q;
  assign parity_o = parity_q;

`ifdef FORMAL
  always @(posedge clk_i) if (rst_ni && finish) last_frame_has_been_taken : assert (!valid_q || take_i);
`endif

  // Horner's rule, <{ width }> positions a step. With constant factors, each bit of a result is a parity of inputs.
<%- for j in 0..t %>
<%- let order = 2 * j + 1 %>

  // S(<{ order }>) <- S(<{ order }>) * gamma^<{ exponent(order * width) }> + the sum over lanes l of bits[l] * gamma^(-<{ order }> * (<{ (beats - 1) * width }> + l - <{ centre() }>))
  wire <{ bus(m + width) }> s<{ order }>_inputs = {<% if extended %>bits<% else %>bits_i<% endif %>, partial_q[<{ j }>*M+:M]};
<%- for (bit, mask) in syndrome_step(j) %>
  assign partial_d[<{ j }>*M+<{ bit }>] = ^(s<{ order }>_inputs & <{ mask }>);
<%- endfor %>
<%- endfor %>

endmodule
