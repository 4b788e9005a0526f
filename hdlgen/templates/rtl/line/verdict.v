<%- import "macros.v" as shared -%>
// Holds a frame's ticket against the roots that were found. Hard decoding has succeeded if the locator has as many
// roots as its degree.
module <{ name }>_verdict (
    input  wire <{ bundles().ticket().bus() }> ticket_i,
    input  wire <{ bus(hard_tally_bits) }> tally_i,
    output wire <{ bundles().answer().bus() }> answer_o,  // the hard decoder's answer
    output wire open_o,  // a search may find a better answer
    output wire <{ bundles().notes().bus() }> notes_o
);

<{ shared::unpack(bundles().ticket(), "ticket", "ticket_i") }>

<{ shared::pack(bundles().answer(), "answer", "answer_o") }>

<{ shared::pack(bundles().notes(), "notes", "notes_o") }>

  wire found = ticket_may_succeed && tally_i<% if accept().is_some() %><{ bus(tally_bits) }><% endif %> == <{ shared::tally("ticket_parity", "ticket_flips") }>;
<%- if let Some(most) = accept() %>
  wire settled = found && ticket_settles && notes_hard_cost <= <{ number(cost_bits(), most) }>;

  assign notes_hard_cost = tally_i[<{ tally_bits }>+:<{ cost_bits() }>];
<%- else %>
  wire settled = found && ticket_settles;
<%- endif %>
<%- if params.erased().is_some() %>

  // A codeword within t flips goes before an erased page, which gets no search.
  assign answer_erased = ticket_blank && !(found && ticket_within_t);
  assign answer_flips = answer_erased ? ticket_zeros : ticket_flips;
  assign answer_found = found && ticket_stands && !answer_erased;
  assign open_o = ticket_in_reach && !settled && !answer_erased;
<%- else %>

  assign answer_flips = ticket_flips;
  assign answer_found = found && ticket_stands;
  assign open_o = ticket_in_reach && !settled;
<%- endif %>
  assign answer_cut_short = 1'b0;
  assign answer_misframed = ticket_misframed;
<%- if several() %>
  assign {answer_code, notes_code} = {2{ticket_code}};
<%- endif %>
  assign notes_parity = ticket_parity;
  assign notes_hard_found = found;
  assign notes_hard_stands = ticket_stands;

endmodule
