<#- Verilog that several modules have. Each macro gives whole declarations, or one expression. -#>

<% macro decoder_ports() -%>
    input  wire aclk,
    input  wire aresetn,  // synchronous, active low

    input  wire <{ bus(input_bits) }> s_axis_tdata,  // <% if llr_bits > 1 %>a signed byte per position, the earliest in bits 7:0; negative means 1<% else %>packed bits<% endif %>
<%- if several() %>
    input  wire [7:0] s_axis_tid,  // on a frame's first beat: the index of its code
<%- endif %>
    input  wire s_axis_tvalid,
    input  wire s_axis_tlast,
    output wire s_axis_tready,

    output wire <{ bus(packed_bits) }> m_axis_tdata,  // packed bits, the earliest in bit <{ first_bit }>
<%- if several() %>
    output wire [7:0] m_axis_tid,
<%- endif %>
    output wire m_axis_tvalid,
    output wire m_axis_tlast,
    output wire [15:0] m_axis_tuser,  // {flips, 3'b0, erased, cut short, framing error, status}
    input  wire m_axis_tready
<%- endmacro %>

<#- Declares `signal`, which has a table's value for the code in the signal `code`. -#>
<% macro by_code(signal, table, code) -%>
<% if several() %>
  // By code: <{ table.meaning }>
  function <{ bus(table.bits) }> <{ signal }>_of(input <{ bus(code_bits) }> which);
    case (which)
<%- for (codes, value) in table.cases() %>
      <% for code in codes %><% if !loop.first %>, <% endif %><{ number(code_bits, code) }><% endfor %>: <{ signal }>_of = <{ value }>;
<%- endfor %>
      default: <{ signal }>_of = <{ table.values[0] }>;
    endcase
  endfunction

  wire <{ bus(table.bits) }> <{ signal }> = <{ signal }>_of(<{ code }>);
<%- else %>  wire <{ bus(table.bits) }> <{ signal }> = <{ table.values[0] }>;  // <{ table.meaning }>
<%- endif %>
<%- endmacro %>

<#- Declares a wire `prefix_field` for each field of a bundle. -#>
<% macro wires(bundle, prefix) -%>
<% for field in bundle.fields %>  wire <% if field.is_vector %><{ bus(field.bits) }> <% endif %><{ prefix }>_<{ field.name }>;<% if !field.meaning.is_empty() %>  // <{ field.meaning }><% endif %>
<% endfor %>
<%- endmacro %>

<% macro unpack(bundle, prefix, signal) -%>
<{ wires(bundle, prefix) }>  assign <{ bundle.concatenation(prefix) }> = <{ signal }>;
<%- endmacro %>

<% macro pack(bundle, prefix, signal) -%>
<{ wires(bundle, prefix) }>  assign <{ signal }> = <{ bundle.concatenation(prefix) }>;
<%- endmacro %>

<#- The tally of a pass with this parity and this number of flips. -#>
<% macro tally(parity, flips) -%>
<% if parities > 0 %>{<{ parity }>, <{ flips }>}<% else %><{ flips }><% endif %>
<%- endmacro %>

<#- The parity `carried`, with a beat of so many lanes added. Of two bits, the lower is for the even lanes. -#>
<% macro parity_step(carried, beat, lanes) -%>
<% if check_bits() == 1 %><{ carried }> ^ (^<{ beat }>)
<%- else if lanes == 1 %>{<{ carried }>[0], <{ carried }>[1] ^ <{ beat }>}
<%- else %><{ carried }> ^ {^(<{ beat }> & <{ every_other(lanes, 1) }>), ^(<{ beat }> & <{ every_other(lanes, 0) }>)}
<%- endif %>
<%- endmacro %>

<% macro at_most(bits) -%>
  // a <= b. On so few bits, gates are smaller and faster than the carry chain that synthesis gives the operator.
  function at_most(input [<{ bits }>-1:0] a, input [<{ bits }>-1:0] b);
    integer digit;
    begin
      at_most = !a[0] || b[0];
      for (digit = 1; digit < <{ bits }>; digit = digit + 1) at_most = a[digit] == b[digit] ? at_most : b[digit];
    end
  endfunction
<%- endmacro %>
