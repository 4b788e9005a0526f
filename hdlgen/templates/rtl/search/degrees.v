<%- import "macros.v" as shared -%>
// What a Koetter iteration does to the degrees of a basis.
//
// At depth r the kept element has degree t + r + excess, and the raised one t + r + 1 - excess. Kept takes the degree
// of the element that is not the pivot, and is just that element where its discrepancy is zero. A raised element
// always has a square factor, and an error locator has none.
module <{ name }>_degrees (
    input  wire <{ bundles().degrees().bus() }> parent_i,
    input  wire [1:0] zeros_i,  // {raised, kept}: its discrepancy is zero
    input  wire pivot_is_kept_i,
    output wire <{ bundles().degrees().bus() }> child_o,
    output wire eligible_o  // the child can hold a new error locator
);

<{ shared::unpack(bundles().degrees(), "parent", "parent_i") }>

<{ shared::pack(bundles().degrees(), "child", "child_o") }>

  wire level = parent_excess == (pivot_is_kept_i ? <{ number(count_bits, 0) }> : <{ number(count_bits, 1) }>);  // the child's excess is 0, found without waiting for the adder

  assign child_excess = pivot_is_kept_i ? -parent_excess : parent_excess - 1'b1;
  assign child_kept_is_lower = level || (pivot_is_kept_i != parent_kept_is_lower);
  assign child_has_square = pivot_is_kept_i ? zeros_i[1] : zeros_i[0] && parent_has_square;
  assign eligible_o = level && !child_has_square;

endmodule
