// <{ table.meaning }>
<%- if table.row_bits() == 0 %>
// The value appears two clocks after its key: the second register keeps a block RAM's slow output away from any logic.
<%- else %>
// The value appears two clocks after its key: the high bits pick a row of four, and then the low bits one of those.
<%- endif %>
module <{ name }>_<{ table.name }> (
    input  wire clk_i,
    input  wire <{ bus(table.key_bits) }> key_i,
    output wire <{ bus(table.value_bits) }> value_o
);
<% if table.row_bits() == 0 %>
<%- if table.wants_block_ram() %>
  // Vivado takes this attribute from the register, and Yosys from the case statement.
  (* rom_style = "block" *)
<%- endif %>
  reg <{ bus(table.value_bits) }> read_q;
  reg <{ bus(table.value_bits) }> value_q;

  always @(posedge clk_i) begin
<%- if table.wants_block_ram() %>
    (* rom_style = "block" *)
<%- endif %>
    case (key_i)
<%- let rows = table.rows() %>
<%- for line in rows.chunks(4) %>
    <% for (key, values) in line %>  <{ key }>: read_q <= <{ values }>;<% endfor %>
<%- endfor %>
    endcase
    value_q <= read_q;
  end
<%- else %>
  localparam BITS = <{ table.value_bits }>;

  reg [4*BITS-1:0] read_q;
  reg [1:0] place_q;
  reg [BITS-1:0] value_q;

  always @(posedge clk_i) begin
    // This is for Yosys. Vivado's `rom_style` has no value for logic that Yosys accepts, so Vivado chooses for itself.
    (* romstyle = "logic" *)
    case (key_i[<{ table.key_bits - 1 }>:2])
<%- for (key, values) in table.rows() %>
      <{ key }>: read_q <= {<{ values }>};
<%- endfor %>
    endcase
    place_q <= key_i[1:0];
    case (place_q)
      2'd0: value_q <= read_q[0*BITS+:BITS];
      2'd1: value_q <= read_q[1*BITS+:BITS];
      2'd2: value_q <= read_q[2*BITS+:BITS];
      2'd3: value_q <= read_q[3*BITS+:BITS];
    endcase
  end
<%- endif %>

  assign value_o = value_q;

endmodule
