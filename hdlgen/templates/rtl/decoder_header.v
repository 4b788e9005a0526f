module <{ name }>_decoder (
    input  wire aclk,
    input  wire aresetn,  // synchronous, active low

    input  wire <{ bus(input_bits) }> s_axis_tdata,  // <% if llr_bits > 1 %>a signed byte per position, the earliest in bits 7:0; negative means 1<% else %>packed bits<% endif %>
<{- coded("    input  wire [7:0] s_axis_tid,  // on a frame's first beat: the index of its code") }>
    input  wire s_axis_tvalid,
    input  wire s_axis_tlast,
    output wire s_axis_tready,

    output wire <{ bus(packed_bits) }> m_axis_tdata,  // packed bits, the earliest in bit <{ first_bit }>
<{- coded("    output wire [7:0] m_axis_tid,") }>
    output wire m_axis_tvalid,
    output wire m_axis_tlast,
    output wire [15:0] m_axis_tuser,  // {flips, 3'b0, erased, cut short, framing error, status}
    input  wire m_axis_tready
);
