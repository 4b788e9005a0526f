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
