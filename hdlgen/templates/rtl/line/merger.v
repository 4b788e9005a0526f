<%- import "macros.v" as shared -%>
// A frame's answer: the hard decoder's, unless a search found a better one.
module <{ name }>_merger (
    input  wire <{ bundles().answer().bus() }> hard_answer_i,
    input  wire searched_i,  // this frame was searched, so the next two inputs belong to it
    input  wire cut_short_i,
    input  wire <{ bundles().result(search).bus() }> result_i,

    output wire <{ bundles().answer().bus() }> answer_o,
    output wire patched_o,  // the frame gets the search's patch
    output wire <{ bus(search.store_address_bits()) }> patch_address_o
);

<{ shared::unpack(bundles().answer(), "hard", "hard_answer_i") }>

<{ shared::unpack(bundles().result(search), "result", "result_i") }>

<{ shared::pack(bundles().answer(), "answer", "answer_o") }>

  assign patched_o = searched_i && result_found;
  assign patch_address_o = result_address;
  assign answer_flips = patched_o ? result_flips : hard_flips;
  assign answer_found = patched_o || hard_found;
  assign answer_cut_short = hard_cut_short || (searched_i && cut_short_i);
  assign answer_misframed = hard_misframed;
<%- if several() %>
  assign answer_code = hard_code;
<%- endif %>
<%- if params.erased().is_some() %>
  assign answer_erased = hard_erased;
<%- endif %>

endmodule
