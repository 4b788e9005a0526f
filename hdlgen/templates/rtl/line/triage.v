<%- import "macros.v" as shared -%>
// What the key equation alone tells of a frame, before the roots of its locator are counted.
module <{ name }>_triage (
    input  wire <{ bus(count_bits) }> excess_i,  // signed: the locator's degree less t
    input  wire <{ bundles().tag().bus() }> tag_i,
    output wire <{ bundles().ticket().bus() }> ticket_o,
    output wire flip_extension_o
);

  localparam BITS = <{ count_bits }>;
  localparam signed [BITS-1:0] REACH = <{ count_bits }>'sd<{ reach }>;  // how many more than t errors the core can correct

<{ shared::unpack(bundles().tag(), "tag", "tag_i") }>

<{ shared::pack(bundles().ticket(), "ticket", "ticket_o") }>

<{ shared::by_code("t", codes().t(count_bits), "tag_code") }>
  wire [BITS-1:0] degree = t + excess_i;

  assign flip_extension_o = <% if extended %>tag_parity ^ degree[0]<% else %>1'b0<% endif %>;
  assign ticket_flips = degree + {{BITS-1{1'b0}}, flip_extension_o};
  assign ticket_parity = tag_parity;
  assign ticket_may_succeed = !tag_truncated && <% if eta > 0 %>degree<% else %>ticket_flips<% endif %> <= t;
  assign ticket_misframed = tag_misframed;
<%- if several() %>
  assign ticket_code = tag_code;
<%- endif %>
<%- if params.erased().is_some() %>
  assign ticket_zeros = tag_zeros;
  assign ticket_blank = tag_blank && !tag_truncated;
  assign ticket_within_t = ticket_flips <= t;
<%- endif %>

  // Any candidate but the hard decoder's has at least as many flips as the higher basis element has degree.
  assign ticket_in_reach = |REACH && !tag_truncated && $signed(excess_i) <= REACH && $signed(excess_i) > -REACH;
<%- match settling %>
<%- when Settling::Any %>
  assign ticket_settles = 1'b1;
<%- when Settling::WithinT %>
  assign ticket_settles = ticket_flips <= t;
<%- when Settling::Clean %>
  assign ticket_settles = ticket_flips == {BITS{1'b0}};  // a clean frame is final: nothing is cheaper than no flips
<%- endmatch %>
  assign ticket_stands = <% if weighs_hard_flips() %>ticket_flips <= t;  // with more, it is a candidate only if it is cheap enough<% else %>1'b1;<% endif %>

endmodule
