// Computes a frame's syndromes as its beats go by; they are ready one clock after the last.
//
// Position p has the locator gamma^(<{ centre() }>-p), and S(j) is the sum of the j-th powers of the locators of the ones.
// That is the textbook locator times a constant, chosen so that the root search can start with the locator as it is.
<% if masked() -%>
// The sums start from those of the parity mask, which takes the mask off the word at no cost.
<% endif -%>
module <{ name }>_syndromes (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire beat_i,  // take bits_i
    input  wire <{ bus(width) }> bits_i,  // hard decisions, the earliest in bit 0
    input  wire last_i,
    input  wire misframed_i,  // with last_i
    input  wire truncated_i,  // with last_i

    output wire valid_o,
    output wire <{ bus(t * m) }> odd_o,  // element j is S(2j+1); the even ones are their squares
    output wire <{ bundles().tag().bus() }> tag_o,
    input  wire take_i
);

  localparam T = <{ t }>;
  localparam M = <{ m }>;

  reg  [T*M-1:0] partial_q;
  wire [T*M-1:0] partial_d;
  reg  <{ bus(check_bits()) }> parity_q;
  reg  [T*M-1:0] odd_q;
  reg  <{ bundles().tag().bus() }> tag_q;
  reg  valid_q;

  wire <{ bundles().tag().bus() }> tag;
<{ bundles().tag().pack("tag", "tag") }>

  assign tag_parity = <{ parity_step("parity_q", "bits_i", width) }>;
  assign tag_truncated = truncated_i;
  assign tag_misframed = misframed_i;

  wire finish = beat_i && last_i;
<%- if extended %>
  wire <{ bus(width) }> bits = last_i ? bits_i & <{ low_ones(width, last_bch_lanes) }> : bits_i;  // the extension bit counts for the parity alone
<%- endif %>

  always @(posedge clk_i) begin
    if (!rst_ni || finish) begin
      partial_q <= <{ first_partials() }>;
      parity_q <= <{ first_parity() }>;
    end else if (beat_i) begin
      partial_q <= partial_d;
      parity_q <= tag_parity;
    end
  end

  always @(posedge clk_i) begin
    if (finish) begin
      odd_q <= partial_d;
      tag_q <= tag;
    end
  end

  always @(posedge clk_i) valid_q <= rst_ni && (finish || (valid_q && !take_i));

  assign valid_o = valid_q;
  assign odd_o = odd_q;
  assign tag_o = tag_q;

`ifdef FORMAL
  always @(posedge clk_i) if (rst_ni && finish) last_frame_has_been_taken : assert (!valid_q || take_i);
`endif

  // Horner's rule, <{ width }> positions a step. With constant factors, each bit of a result is a parity of inputs.
<%- for j in 0..t %>
<%- let order = 2 * j + 1 %>

  // S(<{ order }>) <- S(<{ order }>) * gamma^<{ exponent(order * width) }> + the sum over lanes l of bits[l] * gamma^(-<{ order }> * (<{ (beats - 1) * width }> + l - <{ centre() }>))
  wire <{ bus(m + width) }> s<{ order }>_inputs = {<% if extended %>bits<% else %>bits_i<% endif %>, partial_q[<{ j }>*M+:M]};
<{ syndrome_step(j) }>
<%- endfor %>

endmodule
