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

<#- With several codes: a module's port for the frame's code, and what an instance connects to it. -#>
<% macro code_port() %><% if several() %>
    input  wire <{ bus(code_bits) }> code_i,  // the frame's<% endif %>
<%- endmacro %>

<% macro code(signal) %><% if several() %>
      .code_i(<{ signal }>),<% endif %>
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

<#- An instance that counts a frame's beats up to the one in `table`. Its clock is clk_i. -#>
<% macro frame_counter(instance, table, code, reset, step, beat, last) -%>
<{ by_code("final_beat", table, code) }>

  <{ name }>_beat_counter #(.BITS(<{ table.bits }>)) <{ instance }> (
      .clk_i(clk_i),
      .rst_ni(<{ reset }>),
      .last_beat_i(final_beat),
      .step_i(<{ step }>),
      .beat_o(<{ beat }>),
      .last_o(<{ last }>)
  );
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

<#- The stages that both long-code decoders have, each with the wires that it drives. -#>
<% macro intake(beat_code) -%>
  wire input_advance;
  wire beat_valid;
  wire <{ bus(word_bits) }> beat_word;
<%- if several() %>
  wire <{ bus(code_bits) }> <{ beat_code }>;
<%- endif %>
  wire beat_last;
  wire syndromes_valid;
  wire <{ bus(t * m) }> syndromes;
  wire <{ bundles().tag().bus() }> syndromes_tag;
  wire syndromes_taken;

  wire beat_taken = beat_valid && input_advance;

  <{ name }>_intake intake (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .tdata_i(s_axis_tdata),
<%- if several() %>
      .tid_i(s_axis_tid),
<%- endif %>
      .tvalid_i(s_axis_tvalid),
      .tlast_i(s_axis_tlast),
      .tready_o(s_axis_tready),
      .advance_i(input_advance),
      .valid_o(beat_valid),
      .word_o(beat_word),
<%- if several() %>
      .code_o(<{ beat_code }>),
<%- endif %>
      .last_o(beat_last),
      .syndromes_valid_o(syndromes_valid),
      .syndromes_o(syndromes),
      .tag_o(syndromes_tag),
      .take_i(syndromes_taken)
  );
<%- endmacro %>

<% macro hard_tally() %><% if accept().is_some() %>{hard_cost, hard_roots_tally}<% else %>hard_roots_tally<% endif %><% endmacro %>

<% macro triage(roots) -%>
  wire <{ bundles().ticket().bus() }> ticket;
  wire flip_extension;
<%- let hard_bits = (t + 1) * m %>

  <{ name }>_triage triage (
      .excess_i(key_excess),
      .tag_i(key_tag),
      .ticket_o(ticket),
      .flip_extension_o(flip_extension)
  );

  wire <{ bundles().pass(roots).bus() }> hard_pass = {<% if several() %><{ bundles().tag().field("key_tag", "code") }>, <% endif %><{ resize(format!("key_kept[0+:{hard_bits}]"), hard_bits, roots.terms * m) }>, flip_extension, hard_start};
  wire <{ bundles().roots(roots).bus() }> hard_roots;
<{ unpack(bundles().roots(roots), "hard_roots", "hard_roots") }>
<%- if accept().is_some() %>
  wire <{ bus(cost_bits()) }> hard_cost;

  <{ name }>_weigher weigher (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .push_i(beat_taken),
      .reliabilities_i(beat_word[WIDTH+:<{ width * reliability_bits }>]),
      .fetch_i(hard_roots_fetch),
      .beat_i(hard_roots_beat),
      .flips_i(hard_roots_flips),
      .done_i(hard_roots_done),
      .cost_o(hard_cost)
  );
<% else %>
  wire unused_hard_fetch = hard_roots_fetch;
<%- endif %>
<%- endmacro %>

<% macro root_search(pass, roots) -%>
  <{ name }>_root_search root_search (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .ready_o(roots_ready),
      .pass_i(<{ pass }>),
      .roots_o(<{ roots }>)
  );
<%- endmacro %>

<% macro frame_buffer(room, advance, pop, address) -%>
  wire <{ bus(bits_for(line.buffer_words - 1)) }> buffer_head;
  wire <{ bus(word_bits) }> buffer_word;
  wire [WIDTH-1:0] buffer_flips;

  <{ name }>_frame_buffer frame_buffer (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .room_o(<{ room }>),
      .push_i(beat_taken),
      .word_i(beat_word),
      .push_flips_i(hard_roots_beat),
      .flips_i(hard_roots_flips),
      .advance_i(<{ advance }>),
      .pop_i(<{ pop }>),
      .read_address_i(<{ address }>),
      .head_o(buffer_head),
      .word_o(buffer_word),
      .flips_o(buffer_flips)
  );
<%- endmacro %>

<#- The ports that both searches have. -#>
<% macro search_ports(search) -%>
    input  wire clk_i,
    input  wire rst_ni,
    input  wire run_i,  // low ends a search at any clock; it stays low for at least two

    input  wire <{ bundles().job(search).bus() }> job_i,

    // Its frame. While peek_o is high, each advance asks for the next beat, which comes two advances later.
    output wire peek_o,
    output wire advance_o,
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,
    input  wire <{ bus(width) }> hard_flips_i,

    // A root search, which must be free by the time that the weakest positions are known
    output wire <{ bundles().pass(search.roots).bus() }> pass_o,
    input  wire <{ bundles().roots(search.roots).bus() }> roots_i,

    output wire done_o,
    output wire <{ bundles().result(search).bus() }> result_o,  // the best candidate so far

    // A result's patch: the flips that turn the line's answer into the search's
    input  wire patch_advance_i,
    input  wire patch_seek_i,  // the next advance asks for the beat at this address, and each later one for the next
    input  wire <{ bus(search.store_address_bits()) }> patch_address_i,
    output wire <{ bus(width) }> patch_o  // two advances later
<%- endmacro %>

<#- The ports of the search beside a line that cannot wait. -#>
<% macro unit_ports(search, unit) -%>
    input  wire clk_i,
    input  wire rst_ni,

    input  wire offer_i,
    input  wire <{ bus(unit.load_bits) }> load_i,  // <% if is_first() %>the steps of the frame's key equation<% else %>element j is S(2j+1)<% endif %>
    input  wire <{ bundles().notes().bus() }> notes_i,
    output wire queued_o,  // the offer found room
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,  // the frame's beats, one a clock, from three clocks after offer_i
    input  wire <{ bus(width) }> hard_flips_i,  // with reliabilities_i

    input  wire advance_i,
    input  wire claim_i,  // with advance_i: the oldest job's frame is due
    output wire cut_short_o,  // three advances later
    output wire <{ bundles().result(search).bus() }> result_o,  // also three advances later
    input  wire patch_seek_i,
    input  wire <{ bus(search.store_address_bits()) }> patch_address_i,
    output wire <{ bus(width) }> patch_o,
    input  wire release_i  // that frame has left
<%- endmacro %>

<#- The patch store of a search, with the wires that feed it. -#>
<% macro patch_store(search, run, code_signal, advance, result) -%>
  wire patch_beat;
  wire <{ bus(search.roots.width) }> patch_flips;
  wire improved;
  wire <{ bus(count_bits) }> improved_flips;

  <{ name }>_patch_store patch_store (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .run_i(<{ run }>),
<{- code(code_signal) }>
      .beat_i(patch_beat),
      .flips_i(patch_flips),
      .improved_i(improved),
      .improved_flips_i(improved_flips),
      .result_o(<{ result }>),
      .advance_i(<{ advance }>),
      .seek_i(patch_seek_i),
      .address_i(patch_address_i),
      .patch_o(patch_o)
  );
<%- endmacro %>

<% macro outlet() -%>
  <{ name }>_outlet outlet (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_i(corrected_valid),
      .bits_i(corrected_bits),
      .last_i(corrected_last),
      .answer_i(corrected_answer),
      .ready_o(output_advance),
      .tdata_o(m_axis_tdata),
<%- if several() %>
      .tid_o(m_axis_tid),
<%- endif %>
      .tvalid_o(m_axis_tvalid),
      .tlast_o(m_axis_tlast),
      .tuser_o(m_axis_tuser),
      .tready_i(m_axis_tready)
  );
<%- endmacro %>
