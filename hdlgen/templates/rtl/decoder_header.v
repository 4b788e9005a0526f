module <{ name }>_decoder (
    input  wire aclk,
    input  wire aresetn,  // synchronous, active low

    input  wire <{ bus(input_bits) }> s_axis_tdata,  // <% if llr_bits > 1 %>a signed byte per position, the earliest in bits 7:0; negative means 1<% else %>packed bits<% endif %>
    input  wire s_axis_tvalid,
    input  wire s_axis_tlast,
    output wire s_axis_tready,

    output wire <{ bus(packed_bits) }> m_axis_tdata,  // packed bits, the earliest in bit <{ first_bit }>
    output wire m_axis_tvalid,
    output wire m_axis_tlast,
    output wire [15:0] m_axis_tuser,  // {flips, 4'b0, cut short, framing error, status}
    input  wire m_axis_tready
);
